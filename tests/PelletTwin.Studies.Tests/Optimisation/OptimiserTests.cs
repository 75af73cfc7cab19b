using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.Tests.Optimisation;

public sealed class OptimiserTests
{
    private static readonly DesignVariable[] Square = [new("x", -2, 2), new("y", -2, 2)];

    [Fact]
    public void It_follows_a_curved_constraint_and_reports_it_with_the_bound_that_binds()
    {
        var problem = new DesignProblem("disc", [.. Square, new("z", 1, 3)], v =>
            new Trial(10 - v[0] - 2 * v[1] + v[2], [Constraint.AtMost("radius", double.Hypot(v[0], v[1]), 1), Constraint.AtLeast("slack", v[0], -1)]));

        var optimum = Optimiser.Minimise(problem, StudyContext.Silent);

        Assert.Equal(11 - Math.Sqrt(5), optimum.Cost, 1e-4);
        Assert.Equal(["radius", "z at its lower bound"], optimum.Binding);
    }

    [Fact]
    public void It_finds_the_deeper_of_two_valleys_and_reports_each_start()
    {
        var progress = new List<string>();
        var problem = new DesignProblem("valleys", Square, v => new Trial(Math.Pow(v[0] * v[0] - 1, 2) + 0.1 * v[0] + v[1] * v[1], [])) { Guesses = [[1, 0]] };

        var optimum = Optimiser.Minimise(problem, new StudyContext(progress.Add, TestContext.Current.CancellationToken));

        Assert.Equal(-1.012, optimum.Values[0], 1e-3);
        Assert.Equal(problem.Starts, progress.Count);
    }

    [Fact]
    public void It_steps_around_designs_that_cannot_work()
    {
        var problem = new DesignProblem("cliff", Square, v => v[0] < 0.5 ? throw new NoSolutionException("edge", "Too far.") : new Trial(v[0] + v[1] * v[1], []));

        Assert.Equal(0.5, Optimiser.Minimise(problem, StudyContext.Silent).Cost, 1e-4);
    }

    [Fact]
    public void With_no_feasible_design_it_names_the_constraint()
    {
        var problem = new DesignProblem("reach", Square, v => new Trial(1, [Constraint.AtMost("width", v[1], 1), Constraint.AtLeast("height", v[0], 4)]));

        var failure = Assert.Throws<NoSolutionException>(() => Optimiser.Minimise(problem, StudyContext.Silent));

        Assert.Equal("height", failure.Constraint);
        Assert.Contains("by 50 %", failure.Message, StringComparison.Ordinal);
    }
}
