using MathNet.Numerics.LinearAlgebra;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>
/// Finds the parameters under which the filters are least surprised by a recording, by damped Fisher scoring with each default as a prior.
/// Only the unit's own parameters need a new model run. The others need only the much cheaper correction.
/// </summary>
internal sealed class LikelihoodFit(LineDefinition line, FrameLog log, CorrectionRun correction, ModelRun firstRun, int frames, CancellationToken cancellation)
{
    private const double NudgeInDoubts = 0.003, LongestMoveInDoubts = 1.2;
    private const int MostTries = 4;

    private readonly HashSet<string> physical = [.. line.Unit!.Parameters.Select(parameter => parameter.Name)];
    private readonly Dictionary<string, double> doubts = [];
    private int frameCount = frames;

    public ParameterValues Values { get; set; } = ParameterValues.Defaults;

    public ModelRun Run { get; private set; } = firstRun;

    /// <summary>The standard deviation of each parameter on its own scale, from the last step that moved it.</summary>
    public IReadOnlyDictionary<string, double> Doubts => doubts;

    public void Set(ModelParameter parameter, double value) => Values = Values.With(parameter, value);

    public void Extend(int count) => Run = ModelRun.Of(line, log, frameCount = count, Values);

    /// <returns>By how much the cost fell.</returns>
    public double Step(IReadOnlyList<ModelParameter> parameters)
    {
        var (count, corrected) = (parameters.Count, correction.Innovations(Run, Values));
        var here = parameters.Select(parameter => parameter.ToScale(Values[parameter])).ToArray();
        var nudges = parameters.Select((parameter, p) => (here[p] + NudgeInDoubts * parameter.Doubt > parameter.ToScale(parameter.Max) ? -1 : 1) * NudgeInDoubts * parameter.Doubt).ToArray();
        var (ofModel, ofCorrection) = (new Innovations?[count], new Innovations?[count]);
        Parallel.For(0, count, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, p =>
        {
            var values = Values.With(parameters[p], parameters[p].FromScale(here[p] + nudges[p]));
            var run = physical.Contains(parameters[p].Name) ? ModelRun.Of(line, log, frameCount, values) : null;
            (ofModel[p], ofCorrection[p]) = (run?.Innovations, correction.Innovations(run ?? Run, values));
        });

        var (gradient, lower) = (new double[count], new double[count, count]);
        Run.Innovations.Score(ofModel, nudges, gradient, lower);
        corrected.Score(ofCorrection, nudges, gradient, lower);

        // In units of each parameter's doubt, the prior adds the identity.
        var information = Matrix<double>.Build.Dense(count, count, (a, b) => lower[Math.Max(a, b), Math.Min(a, b)] * parameters[a].Doubt * parameters[b].Doubt + (a == b ? 1 : 0));
        var slope = Vector<double>.Build.Dense(count, p => gradient[p] * parameters[p].Doubt + Departure(parameters[p], Values));
        foreach (var (p, variance) in information.Inverse().Diagonal().Index())
        {
            doubts[parameters[p].Name] = Math.Sqrt(variance) * parameters[p].Doubt;
        }

        HoldAtBounds(parameters, information, slope);
        return Descend(parameters, here, corrected, information, slope);
    }

    private static double Departure(ModelParameter parameter, ParameterValues values) => (parameter.ToScale(values[parameter]) - parameter.ToScale(parameter.Default)) / parameter.Doubt;

    private void HoldAtBounds(IReadOnlyList<ModelParameter> parameters, Matrix<double> information, Vector<double> slope)
    {
        for (var p = 0; p < parameters.Count; p++)
        {
            if (Values[parameters[p]] == (slope[p] > 0 ? parameters[p].Min : parameters[p].Max))
            {
                information.ClearRow(p);
                information.ClearColumn(p);
                (information[p, p], slope[p]) = (1, 0);
            }
        }
    }

    private double Descend(IReadOnlyList<ModelParameter> parameters, double[] here, Innovations corrected, Matrix<double> information, Vector<double> slope)
    {
        Trial Try(Vector<double> move)
        {
            var values = parameters.Index().Aggregate(Values, (all, each) => all.With(each.Item, each.Item.FromScale(here[each.Index] + move[each.Index] * each.Item.Doubt)));
            var run = parameters.Any(parameter => physical.Contains(parameter.Name)) ? ModelRun.Of(line, log, frameCount, values) : Run;
            var rise = run.Innovations.CostAbove(Run.Innovations) + correction.Innovations(run, values).CostAbove(corrected)
                + parameters.Sum(parameter => Math.Pow(Departure(parameter, values), 2) - Math.Pow(Departure(parameter, Values), 2)) / 2;
            return new(values, run, run.Restarts <= Run.Restarts && double.IsFinite(rise) ? -rise : 0);
        }

        var (damping, reach) = (0.0, LongestMoveInDoubts);
        for (var attempt = 0; attempt < MostTries && slope.ForAll(double.IsFinite); attempt++)
        {
            Vector<double> move;
            while ((move = (information + Matrix<double>.Build.DenseDiagonal(slope.Count, damping)).Solve(-slope)).AbsoluteMaximum() > reach)
            {
                damping = Math.Max(1.5 * damping, 0.3);
            }

            if (Try(move) is { Gain: > 0 } best)
            {
                // Scoring steps short while the errors are still thought larger than they are, and a trial costs far less than new slopes.
                while (attempt == 0 && (move *= 2).AbsoluteMaximum() <= 2 * LongestMoveInDoubts && Try(move) is var further && further.Gain > best.Gain)
                {
                    best = further;
                }

                (Values, Run) = (best.Values, best.Run);
                return best.Gain;
            }

            reach = move.AbsoluteMaximum() / 2.5;
        }

        return 0;
    }

    private sealed record Trial(ParameterValues Values, ModelRun Run, double Gain);
}
