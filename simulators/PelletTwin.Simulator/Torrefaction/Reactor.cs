using PelletTwin.Simulator.Beds;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Torrefaction;

/// <summary>
/// A column in plug flow against rising gas, with three sizes of chip. Unlike the twin's wood, this loses mass by three parallel reactions
/// that give off heat, and its heating value follows an empirical curve. The bed is 8 % denser than the twin is told.
/// </summary>
internal sealed class Reactor(Scenario scenario) : IBed
{
    private const int Slices = 40;
    private const double SliceMass = 1825.0 / Slices, FeedTemperature = 70, Boiling = 100;
    private const double DesignTemperature = 258, DesignFlow = 4.2, GasHeatCapacity = 1850;
    private const double WallLoss = 2, ReactionHeat = 2e5, FullLeakHeat = 900, RawHeatingValue = 19.4;

    // W/K per kg of dry wood.
    private static readonly double[] Transfers = [30, 19, 11];

    // Hemicellulose, cellulose and lignin: the share of the wood that each can lose, its rate in 1/s at the design temperature, and its E/R in K.
    private static readonly (double Share, double Rate, double Activation)[] Reactions = [(0.19, 7e-4, 14_500), (0.42, 2e-5, 22_500), (0.12, 8e-5, 7500)];

    private readonly PlugFlow<Chips> column = new(Slices, Transfers.Length, parcel => new Chips(parcel));
    private readonly Noise noise = new(scenario.Seed, "reactor instruments");
    private readonly Wander furnace = new(new Noise(scenario.Seed, "furnace"), 2.5, 1.5), blower = new(new Noise(scenario.Seed, "blower"), 0.02, 3);
    private readonly Wander rawWood = new(new Noise(scenario.Seed, "raw wood"), 0.05, 12);
    private readonly Lag exchanger = new(120), fan = new(25), productProbe = new(90), reactivity = new(900);
    private readonly OutletProbe outletProbe = new(scenario, 30);
    private readonly Delay<(Solids Flow, double Yield)> cooler = new(180);
    private readonly Trim trim = new(target: 86, kelvinPerPoint: 1);

    public void Consider(double result) => trim.Consider(result);

    public BedResult Step(in BedDuty duty)
    {
        var slicesPerSecond = duty.Feed.Dry / SliceMass;
        column.Step(Parcel.Of(duty.Feed, FeedTemperature), slicesPerSecond);
        var supplied = exchanger.Step(furnace.Step() + (duty.IsHeated ? DesignTemperature + trim.Kelvin : 120));
        var flow = fan.Step(duty.IsHeated ? DesignFlow : 0.4 * DesignFlow) * (1 + blower.Step());
        var (outlet, evaporation) = Rise(flow, supplied, duty);
        outletProbe.Step(duty.Time, outlet);

        var left = column.Leaving.Aggregate(default(Parcel), (sum, chips) => sum + chips.Parcel);
        var (product, yield) = cooler.Step((new Solids(left.Dry * slicesPerSecond, left.Water * slicesPerSecond), left.Dry / SliceMass));
        var heatingValue = (RawHeatingValue + rawWood.Step()) * (1 + (0.6 * (1 - yield)) + (0.5 * Math.Pow(1 - yield, 2)));
        var bottom = productProbe.Step(column.Slices.Count > 0 ? column.Slices[^1][1].Parcel.Temperature : supplied);
        double[] readings = [supplied + noise.Normal(0.3), outletProbe.Reading, noise.Scatter(flow, 0.01), bottom + noise.Normal(0.3)];
        return new BedResult(product, product.Moisture, evaporation, Math.Max(0, flow * GasHeatCapacity * (supplied - outlet)), readings)
        {
            Qualities = [("solid_yield_pct", 100 * yield), ("heating_value_mj_per_kg", heatingValue)],
        };
    }

    // Returns the °C of the gas at the top, and the kg/s of water that it took up.
    private (double Temperature, double Evaporation) Rise(double flow, double gas, in BedDuty duty)
    {
        // Air that leaks in burns some of the gas.
        var (burning, ease, evaporation) = (FullLeakHeat * scenario.Severity(EventKind.AirLeak, duty.Time), reactivity.Step(duty.Ease), 0.0);
        for (var slice = column.Slices.Count - 1; slice >= 0; slice--)
        {
            gas += (burning - (WallLoss * (gas - duty.Weather.Temperature))) / (flow * GasHeatCapacity);
            for (var size = 0; size < Transfers.Length; size++)
            {
                ref var chips = ref column.Slices[slice][size];
                var taken = (gas - chips.Parcel.Temperature) / ((1 / (Transfers[size] * duty.Ease * chips.Raw)) + (1 / (flow * GasHeatCapacity)));
                var (steam, volatiles) = chips.Take(taken * Scenario.StepSeconds, ease);
                var released = (steam + volatiles) / Scenario.StepSeconds;
                gas = ((flow * gas) - (taken / GasHeatCapacity) + (released * chips.Parcel.Temperature)) / (flow + released);
                (flow, evaporation) = (flow + released, evaporation + (steam / Scenario.StepSeconds));
            }
        }

        return (gas, evaporation);
    }

    /// <summary>Chips of one size, with the kg of dry wood that they were.</summary>
    private struct Chips(Parcel fed)
    {
        private Progress reacted;

        public Parcel Parcel { get; private set; } = fed;

        public double Raw { get; } = fed.Dry;

        /// <summary>Takes up one step's J. Returns the kg of steam and of volatiles that leave.</summary>
        public (double Steam, double Volatiles) Take(double heat, double ease)
        {
            var warmed = Parcel with { Heat = Parcel.Heat + heat };
            var steam = Math.Clamp((warmed.Heat - (warmed.Capacity * Boiling)) / (Vapour.Enthalpy(Boiling) - (Vapour.LiquidHeatCapacity * Boiling)), 0, warmed.Water);
            var dried = warmed + new Parcel(0, -steam, -steam * Vapour.Enthalpy(Boiling));
            var (hotter, volatiles) = ((1 / (DesignTemperature + 273.15)) - (1 / (dried.Temperature + 273.15)), 0.0);
            for (var i = 0; i < Reactions.Length && dried.Temperature > 170; i++)
            {
                var part = (1 - reacted[i]) * Math.Min(1, ease * Reactions[i].Rate * Math.Exp(Reactions[i].Activation * hotter) * Scenario.StepSeconds);
                reacted[i] += part;
                volatiles += part * Reactions[i].Share * Raw;
            }

            Parcel = Parcel.Of(new(dried.Dry - volatiles, dried.Water), dried.Temperature) + new Parcel(0, 0, volatiles * ReactionHeat);
            return (steam, volatiles);
        }
    }

    [System.Runtime.CompilerServices.InlineArray(3)]
    private struct Progress
    {
        private double first;
    }
}
