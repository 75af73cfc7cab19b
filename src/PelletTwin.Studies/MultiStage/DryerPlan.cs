using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.MultiStage;

/// <summary>Heats a flow of dry air in kg/s between two temperatures in °C, with a duty in W.</summary>
internal sealed record AirHeater(HeatSource Source, double AirFlow, double From, double To, double Duty);

/// <summary>A bed with its own fan: kg/s of dry air, its share of the feed, and how many heaters that air passes first.</summary>
internal sealed record DryingBed(double AirFlow, double FeedShare, int Heaters);

/// <summary>One way to dry the feed. It has a bed after each heater, or one bed after them all.</summary>
internal sealed record DryerPlan(IReadOnlyList<AirHeater> Heaters, IReadOnlyList<DryingBed> Beds, IReadOnlyList<Constraint> Limits)
{
    public double Heat => Heaters.Sum(heater => heater.Duty);
}

/// <summary>The plans that use one set of heat sources, as a function of what is left to choose.</summary>
internal sealed record Arrangement(IReadOnlyList<HeatSource> Sources, IReadOnlyList<DesignVariable> Variables, Func<double[], DryerPlan> Plan);

/// <summary>The terms on which plans are compared: years to pay off the investment, yearly interest, and the price of a J of electricity.</summary>
internal readonly record struct Terms(double Years, double Interest, double Electricity);
