using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace PelletTwin.Studies.Optimisation;

/// <summary>
/// Bounded, constrained minimisation without derivatives: Nelder-Mead from the best of a Halton sample, on the cost plus an
/// exact penalty. It is deterministic, and its answer is always a design that it evaluated and found feasible.
/// </summary>
internal sealed class Optimiser
{
    private const double Penalty = 50;
    private const double Unworkable = 1e9;
    private const double BindingMargin = 1e-3;

    private readonly DesignProblem problem;
    private readonly StudyContext context;
    private (double[] Values, Trial Trial)? best;
    private NoSolutionException? firstFailure;
    private double costScale = 1;
    private int evaluations;

    private Optimiser(DesignProblem problem, StudyContext context) => (this.problem, this.context) = (problem, context);

    /// <exception cref="NoSolutionException">No design met every constraint. It names the one that the nearest design broke most.</exception>
    public static Optimum Minimise(DesignProblem problem, StudyContext context) => new Optimiser(problem, context).Run();

    private Optimum Run()
    {
        var samples = problem.Guesses.Select(ToUnitBox).Concat(Enumerable.Range(1, problem.Samples).Select(Halton)).Select(point => (Point: point, Trial: Try(point))).ToList();
        var (_, nearest) = best ?? throw firstFailure ?? new NoSolutionException("model range", $"{problem.Name}: no design within the bounds has a finite cost.");
        costScale = nearest.Cost == 0 ? 1 : Math.Abs(nearest.Cost);

        var starts = samples.Where(sample => sample.Trial is not null).OrderBy(sample => Merit(sample.Trial)).Take(problem.Starts).ToList();
        foreach (var (number, start) in starts.Index())
        {
            Descend(start.Point);
            var standing = best.Value.Trial.Violation > 0 ? "nothing feasible yet" : $"best cost {best.Value.Trial.Cost:G6}";
            context.ReportProgress($"{problem.Name}, start {number + 1} of {starts.Count}: {standing}, after {evaluations} designs");
        }

        return Conclude(best.Value.Values, best.Value.Trial);
    }

    private Optimum Conclude(double[] values, Trial trial)
    {
        if (trial.Violation > 0)
        {
            var worst = trial.Constraints.MinBy(constraint => constraint.Margin);
            throw new NoSolutionException(worst.Name, $"{problem.Name}: of {evaluations} designs within the bounds, the nearest misses this limit by {-100 * worst.Margin:G2} %.");
        }

        var bounds = problem.Variables.Zip(ToUnitBox(values))
            .Where(pair => pair.First.Upper > pair.First.Lower && Math.Min(pair.Second, 1 - pair.Second) < BindingMargin)
            .Select(pair => $"{pair.First.Name} at its {(pair.Second < 0.5 ? "lower" : "upper")} bound");
        return new Optimum(values, trial.Cost, [.. trial.Constraints.Where(limit => limit.Margin < BindingMargin).Select(limit => limit.Name), .. bounds], evaluations);
    }

    // A simplex collapses against a constraint, so it is rebuilt where it stopped until that gains nothing twice.
    private void Descend(double[] start)
    {
        var (point, merit) = (Vector<double>.Build.DenseOfArray(start), double.MaxValue);
        var objective = ObjectiveFunction.Value(candidate =>
        {
            var inside = candidate.Map(share => Math.Clamp(share, 0, 1));
            var value = Merit(Try([.. inside]));
            (point, merit) = value < merit ? (inside, value) : (point, merit);
            return value + (candidate - inside).L1Norm();
        });

        var budget = evaluations + problem.EvaluationsPerStart;
        for (var (round, idle) = (0, 0); idle < 2 && evaluations < budget && start.Length > 0; round++)
        {
            var (before, size) = (merit, round % 2 == 0 ? 0.2 : 0.02);
            try
            {
                NelderMeadSimplex.Minimum(objective, point, point.Map(share => share > 0.5 ? -size : size, Zeros.Include), problem.Tolerance, budget - evaluations);
            }
            catch (MaximumIterationsException)
            {
                return;
            }

            idle = before - merit > problem.Tolerance ? 0 : idle + 1;
        }
    }

    private Trial? Try(double[] point)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        evaluations++;
        double[] values = [.. problem.Variables.Zip(point, (variable, share) => double.Lerp(variable.Lower, variable.Upper, share))];
        try
        {
            var trial = problem.Evaluate(values);
            if (!double.IsFinite(trial.Cost + trial.Violation))
            {
                return null;
            }

            best = best is { Trial: var leader } && (leader.Violation, leader.Cost).CompareTo((trial.Violation, trial.Cost)) <= 0 ? best : (values, trial);
            return trial;
        }
        catch (NoSolutionException failure)
        {
            firstFailure ??= failure;
            return null;
        }
    }

    private double Merit(Trial? trial) => trial is null ? Unworkable : trial.Cost / costScale + Penalty * trial.Violation;

    private double[] ToUnitBox(double[] values) =>
        [.. problem.Variables.Zip(values, (variable, value) => variable.Upper > variable.Lower ? Math.Clamp((value - variable.Lower) / (variable.Upper - variable.Lower), 0, 1) : 0)];

    private double[] Halton(int index) =>
        [.. Enumerable.Range(2, 1000).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0)).Take(problem.Variables.Count).Select(prime => RadicalInverse(index, prime))];

    private static double RadicalInverse(int index, int radix) => index == 0 ? 0 : (index % radix + RadicalInverse(index / radix, radix)) / radix;
}
