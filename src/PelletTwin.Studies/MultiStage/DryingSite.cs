using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Properties;
using PelletTwin.Studies.Drying;
using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.MultiStage;

/// <summary>A feed to dry and the heat to dry it with: the balances and costs of Holmberg and Ahtila 2004, eqs. 15 and 16.</summary>
internal sealed record DryingSite(DryerFeed Feed, DryBasis Target, AmbientAir Outdoors, IReadOnlyList<HeatSource> Sources, IAirDemand Demand, Equipment Equipment)
{
    /// <summary>s a year.</summary>
    public double RunningTime { get; init; } = Drying.RunningTime.Usual;

    /// <summary>°C. Air that dried wood above this holds too many organic compounds to be let out between stages.</summary>
    public double HottestVented { get; init; } = 100;

    /// <summary>m³ per kg of dry outdoor air.</summary>
    public double AirVolume => MoistAir.SpecificVolume(Outdoors.Temperature, Outdoors.Humidity);

    public double Investment(DryerPlan plan) => Equipment.Investment(plan, AirVolume);

    public double FanPower(DryerPlan plan) => Equipment.FanPower(plan, AirVolume);

    /// <summary>Heat and electricity for a year.</summary>
    public double RunningCost(DryerPlan plan, double electricity) =>
        RunningTime * (FanPower(plan) * electricity + plan.Heaters.Sum(heater => heater.Duty * heater.Source.Price(electricity)));

    public double AnnualCost(DryerPlan plan, Terms terms) => Capital.RecoveryFactor(terms.Interest, terms.Years) * Investment(plan) + RunningCost(plan, terms.Electricity);

    /// <summary>
    /// A stage for each source, each taking a share of the feed all the way to the target with air from the stage before.
    /// The air flows are in any unit, and are scaled so that the shares add up to the whole feed.
    /// </summary>
    public DryerPlan MultiStage(IReadOnlyList<HeatSource> sources, IReadOnlyList<double> relativeFlows)
    {
        var (temperature, humidity) = Outdoors;
        var stages = new List<(double From, double Humidity, double Demand)>();
        foreach (var source in sources)
        {
            var demand = Demand.At(source.AirTemperature, humidity);
            stages.Add((temperature, humidity, demand));
            (temperature, humidity) = Exhaust(source.AirTemperature, humidity, demand);
        }

        var fed = stages.Zip(relativeFlows, (stage, flow) => flow / stage.Demand).Sum();
        var heaters = stages.Select((stage, i) => Heater(sources[i], relativeFlows[i] * Feed.DryRate / fed, stage.From, sources[i].AirTemperature, stage.Humidity)).ToList();
        var beds = heaters.Zip(stages, (heater, stage) => new DryingBed(heater.AirFlow, heater.AirFlow / stage.Demand / Feed.DryRate, 1));
        return new(heaters, [.. beds], [.. heaters.Select(WithinSupply)]);
    }

    /// <summary>One bed, whose air each source in turn heats to a temperature in °C.</summary>
    public DryerPlan SingleStage(IReadOnlyList<HeatSource> sources, IReadOnlyList<double> temperatures)
    {
        var flow = Feed.DryRate * Demand.Curve[temperatures[^1]];
        var heaters = sources.Select((source, i) => Heater(source, flow, i == 0 ? Outdoors.Temperature : temperatures[i - 1], temperatures[i], Outdoors.Humidity)).ToList();
        var known = Constraint.AtLeast($"heat to reach {Demand.Curve.Coolest:F0} °C, the coolest air with a known demand", temperatures[^1], Demand.Curve.Coolest - 1e-9);
        return new(heaters, [new(flow, 1, heaters.Count)], [.. heaters.Select(WithinSupply), known]);
    }

    /// <summary>The air after it has adiabatically taken up the water of 1/demand kg of feed for each kg.</summary>
    public AmbientAir Exhaust(double celsius, double humidity, double demand)
    {
        var taken = (Feed.Moisture.Ratio - Target.Ratio) / demand;
        var enthalpy = MoistAir.Enthalpy(celsius, humidity) + taken * Water.LiquidEnthalpy(Feed.In(Outdoors).Temperature);
        return new(MoistAir.Temperature(enthalpy, humidity + taken), humidity + taken);
    }

    private static AirHeater Heater(HeatSource source, double flow, double from, double to, double humidity) =>
        new(source, flow, from, to, flow * (MoistAir.Enthalpy(to, humidity) - MoistAir.Enthalpy(from, humidity)));

    private static Constraint WithinSupply(AirHeater heater) => Constraint.AtMost($"supply of {heater.Source.Name}", heater.Duty, heater.Source.Available);
}
