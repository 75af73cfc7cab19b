using PelletTwin.Input.Settings;
using PelletTwin.Physics.Torrefaction.Reactor;
using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.Torrefaction.Design;

/// <summary>Park's alternatives 1 to 4 (Table 4-2).</summary>
internal enum Arrangement
{
    CounterCurrent,
    CoCurrent,
    Condenser,
    SideDraw,
}

/// <summary>A priced plant, and the limits that it sits on.</summary>
internal sealed record PricedDesign(OperatingPoint Point, CostBreakdown Costs, double AnnualCost, IReadOnlyList<string> Binding);

/// <summary>
/// Finds the gas flow and residence time of least annual cost (Park 2014, 4.3). The gas temperature is not searched:
/// for each trial it is the one that meets the target. Temperatures are in °C.
/// </summary>
internal sealed record DesignSearch(TorrefactionPlant Plant, ProductTarget Target, TorrefactionCosts Costs)
{
    public double HottestGas { get; init; } = 400;

    public double HottestChip { get; init; } = 300;

    /// <summary>Of the gas that enters the loop. Nearer to the chips' 100 °C, the drying zone fills the bed, which then no longer holds steady.</summary>
    public double ColdestReturn { get; init; } = 110;

    /// <summary>s.</summary>
    public (double Shortest, double Longest) ResidenceTime { get; init; } = (300, 3600);

    public double CondenserTemperature { get; init; } = 60;

    public int Starts { get; init; } = 3;

    /// <summary>Prices the plant as it stands, whatever the limits of the search.</summary>
    public PricedDesign BaseCase(BedProfile bed) => Price(new OperatingPoint(Plant, bed).Checked());

    public PricedDesign Optimise(Arrangement arrangement, StudyContext context)
    {
        var optimum = Optimiser.Minimise(Problem(arrangement), context);
        return Price(Solve(arrangement, optimum.Values, new BedSolver())) with { Binding = optimum.Binding };
    }

    public DesignProblem Problem(Arrangement arrangement)
    {
        var (solver, feed) = (new BedSolver(), Plant.Run.DryFeed);
        DesignVariable[] draw = arrangement == Arrangement.SideDraw ? [new("draw share", 0.85, 0.995), new("draw position", 0.05, 0.6)] : [];
        DesignVariable[] variables =
        [
            new("gas flow", 1.5 * feed, 10 * feed),
            new("residence time", ResidenceTime.Shortest, ResidenceTime.Longest),
            .. draw,
        ];
        return new DesignProblem(arrangement.ToKebabCase(), variables, values => Judge(Solve(arrangement, values, solver)))
        {
            Starts = Starts,
            Samples = 8 * variables.Length,
            EvaluationsPerStart = 120 * variables.Length,
            Tolerance = 1e-5,
        };
    }

    private OperatingPoint Solve(Arrangement arrangement, double[] values, BedSolver solver)
    {
        var bed = Plant.Bed.SizedFor(Plant.Run.DryFeed, values[1]) with
        {
            Direction = arrangement == Arrangement.CoCurrent ? GasDirection.CoCurrent : GasDirection.CounterCurrent,
            SideDraw = arrangement == Arrangement.SideDraw ? new(values[3], values[2]) : null,
        };
        var loop = Plant.Loop with { CondenserTemperature = arrangement == Arrangement.Condenser ? CondenserTemperature : null };
        return new OperatingPoint(Plant with { Bed = bed, Loop = loop }, solver.FindTemperature(bed, Plant.Run with { GasFlow = values[0] }, Target));
    }

    private Trial Judge(OperatingPoint point) => new(
        Price(point).AnnualCost,
        [
            Constraint.AtMost("hottest gas", point.Bed.Run.GasTemperature, HottestGas),
            Constraint.AtMost("hottest chip", point.Bed.HottestChip, HottestChip),
            Constraint.AtLeast("coldest return", point.Bed.LoopGas.Temperature, ColdestReturn),
            .. point.Limits().Select(rule => rule.Limit),
        ]);

    private PricedDesign Price(OperatingPoint point)
    {
        var costs = Costs.Of(point);
        return double.IsNaN(point.GrindingEnergy)
            ? throw new NoSolutionException("grinding range", "The product loses too little mass for its grinding to be priced. Aim for a darker product.")
            : new(point, costs, costs.Total(Costs.CapitalCharge), []);
    }
}
