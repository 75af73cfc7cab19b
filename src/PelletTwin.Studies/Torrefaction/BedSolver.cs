using PelletTwin.Physics.Torrefaction.Reactor;

namespace PelletTwin.Studies.Torrefaction;

/// <summary>Finds how to run a bed for a target. It starts each search from the last, so it is not thread-safe.</summary>
internal sealed class BedSolver
{
    /// <summary>°C.</summary>
    public const double CoolestGas = 150;

    /// <summary>°C.</summary>
    public const double HottestGas = 500;

    /// <summary>kg per kg of dry feed.</summary>
    public const double MostGas = 30;

    // The flow is searched on a scale where one unit matters about as much as one kelvin.
    private const double FlowScale = 20;
    private const int StepsAcrossJump = 12;

    private static readonly RisingRoot Temperature = new(CoolestGas, HottestGas, LargestStep: 30, TypicalSlope: 0.04);
    private static readonly RisingRoot Flow = new(0.2 * FlowScale, MostGas * FlowScale, LargestStep: 2 * FlowScale, TypicalSlope: 0.1);

    private readonly SteadyBed steady = new();
    private RisingRoot? lastSought;

    public BedProfile Rate(MovingBed bed, BedConditions run) => steady.Solve(bed, run)
        ?? throw new NoSolutionException("steady state", $"The bed's temperatures do not settle with {run.GasFlow:G3} kg/s of gas at {run.GasTemperature:F0} °C. Use more and cooler gas.");

    /// <summary>The bed at the gas temperature where a rising measure is zero, or else the nearest that was found.</summary>
    public (BedProfile Bed, bool IsMet) SeekTemperature(MovingBed bed, BedConditions run, Func<BedProfile, double> overshoot) =>
        Seek(bed, Temperature, celsius => run with { GasTemperature = celsius }, overshoot, guess: 260);

    public BedProfile FindTemperature(MovingBed bed, BedConditions run, ProductTarget target) => Met(SeekTemperature(bed, run, target.Overshoot), target, "gas flow");

    public BedProfile FindFlow(MovingBed bed, BedConditions run, ProductTarget target) =>
        Met(Seek(bed, Flow, scaled => run with { GasFlow = run.DryFeed * scaled / FlowScale }, target.Overshoot, guess: 3 * FlowScale), target, "gas temperature");

    private static BedProfile Met((BedProfile Bed, bool IsMet) found, ProductTarget target, string other) => found.IsMet ? found.Bed : throw new NoSolutionException(
        target.Name,
        $"The nearest is {target.Of(found.Bed):F1} {target.Unit}, with {found.Bed.Run.GasFlow:G3} kg/s of gas at {found.Bed.Run.GasTemperature:F0} °C, against a target of "
        + $"{target.Value:F1} {target.Unit}. {(target.Overshoot(found.Bed) < 0 ? "Raise" : "Lower")} the {other} or the residence time.");

    private (BedProfile Bed, bool IsMet) Seek(MovingBed bed, RisingRoot range, Func<double, BedConditions> runAt, Func<BedProfile, double> overshoot, double guess)
    {
        if (lastSought == range && steady.Seek(bed, runAt, overshoot) is var (near, at) && range.Holds(at))
        {
            return (near, true);
        }

        BedProfile? nearest = null;
        var found = range.Find(value => overshoot(nearest = Rate(bed, runAt(value))), guess);
        lastSought = null;
        if (!range.Holds(found))
        {
            return (nearest!, false);
        }

        // A bed that is short of gas has a cool and a hot steady state. A target between them is reached by moving it there in steps.
        var (miss, steps) = (overshoot(nearest!), Math.Abs(overshoot(nearest!)) < 0.05 ? 1 : StepsAcrossJump);
        steady.BeginSeeking(found);
        for (var left = steps - 1; left >= 0; left--)
        {
            if (steady.Seek(bed, runAt, profile => overshoot(profile) - miss * left / steps) is not var (reached, _))
            {
                return (nearest!, false);
            }

            nearest = reached;
        }

        lastSought = range;
        return (nearest!, true);
    }
}
