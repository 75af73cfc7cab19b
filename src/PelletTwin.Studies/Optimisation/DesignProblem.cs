namespace PelletTwin.Studies.Optimisation;

/// <summary>Something the optimiser may choose, between inclusive bounds. Equal bounds fix it.</summary>
internal sealed record DesignVariable(string Name, double Lower, double Upper);

/// <summary>A limit on a design. Its margin is a share of the limit: positive with room to spare, and negative when it is broken.</summary>
internal readonly record struct Constraint(string Name, double Margin)
{
    public static Constraint AtMost(string name, double value, double limit) => new(name, (limit - value) / Size(limit));

    public static Constraint AtLeast(string name, double value, double limit) => new(name, (value - limit) / Size(limit));

    private static double Size(double limit) => limit == 0 ? 1 : Math.Abs(limit);
}

/// <summary>What one design costs, and how it stands against each limit.</summary>
internal sealed record Trial(double Cost, IReadOnlyList<Constraint> Constraints)
{
    public double Violation => Constraints.Sum(constraint => Math.Max(0, -constraint.Margin));
}

/// <summary>A cost to minimise.</summary>
/// <param name="Name">Shown in progress messages.</param>
/// <param name="Variables">What may be chosen.</param>
/// <param name="Evaluate">Takes a value for each variable. It may throw <see cref="NoSolutionException"/> for a design that cannot work.</param>
internal sealed record DesignProblem(string Name, IReadOnlyList<DesignVariable> Variables, Func<double[], Trial> Evaluate)
{
    public int Starts { get; init; } = 4;

    /// <summary>Designs spread over the bounds, of which the best become the starts.</summary>
    public int Samples { get; init; } = 64;

    /// <summary>Roughly the most evaluations that one start may use.</summary>
    public int EvaluationsPerStart { get; init; } = 2000;

    /// <summary>The relative gain in cost below which a search ends.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>Designs to try beside the samples, such as today's.</summary>
    public IReadOnlyList<double[]> Guesses { get; init; } = [];
}

/// <summary>The cheapest design found that meets every constraint.</summary>
/// <param name="Values">One for each variable.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Binding">The constraints and bounds that it sits on.</param>
/// <param name="Evaluations">How many designs were tried.</param>
internal sealed record Optimum(double[] Values, double Cost, IReadOnlyList<string> Binding, int Evaluations);
