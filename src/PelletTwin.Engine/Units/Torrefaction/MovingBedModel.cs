using System.Runtime.InteropServices;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.Torrefaction.Reactor;

namespace PelletTwin.Engine.Units.Torrefaction;

/// <summary>The reactor's cells, with one ring to a chip. The two factors multiply the rate constants and the gas flow.</summary>
internal sealed class MovingBedModel(MovingBedUnit unit, ParameterValues values, MovingBed bed, double reactivity, double gasFactor) : BedModel(unit, values)
{
    /// <summary>Outputs. The heating value is the dry product's higher one.</summary>
    public const int SolidYield = UnitOutputs.Count, HeatingValue = SolidYield + 1, EnergyYield = SolidYield + 2;

    /// <summary>Outputs, in °C.</summary>
    public const int OutletTemperature = EnergyYield + 1, ProductTemperature = EnergyYield + 2, HottestChip = EnergyYield + 3;

    private static readonly string[] Conversions = ["raw", "intermediate", "first-volatiles", "second-volatiles"];

    public override int OutputCount => HottestChip + 1;

    protected override bool HasEase => false;

    // The reactions follow the temperatures and hardly act back on them, so they are carried.
    protected override IEnumerable<UnitState> BedStates => Enumerable.Range(0, bed.Cells).SelectMany(cell => (IEnumerable<UnitState>)
    [
        new($"enthalpy-{cell}", 5e3, -1e5, 3e6), new($"moisture-{cell}", 0.005, 0, 4),
        .. Conversions.Select(part => new UnitState($"{part}-{cell}", 0.01, 0, 1) { IsCarried = true }),
    ]);

    public override void Step(Span<double> state, ReadOnlySpan<double> inputs, double seconds, Span<double> outputs)
    {
        var run = Conditions(state, inputs);
        var (product, gas, _, _) = bed.Step(state[Bed..], run, seconds);
        var (yield, hottest) = (product.Conversion.SolidYield, double.MinValue);
        for (var cell = 0; cell < bed.Cells; cell++)
        {
            hottest = Math.Max(hottest, bed.MeanChipIn(state[Bed..], cell).Temperature(bed.Wood.Material));
        }

        // The loop's exchanger brings the gas from the outlet's temperature back to the inlet's.
        var recycled = gas.Flow.ScaledTo(run.GasFlow).HeatCapacity;
        var (heat, evaporation) = (recycled.Enthalpy(run.GasTemperature) - recycled.Enthalpy(gas.Temperature), run.DryFeed * (run.FeedMoisture.Ratio - product.Moisture));
        Report<Scalar>(MemoryMarshal.Cast<double, Scalar>(outputs), run.FeedMoisture.Ratio, run.DryFeed * yield, product.Moisture / yield, evaporation, heat);
        (outputs[SolidYield], outputs[HeatingValue], outputs[EnergyYield]) = (yield, bed.Wood.ProductHeatingValue(product.Conversion), bed.Wood.EnergyYield(product.Conversion));
        (outputs[OutletTemperature], outputs[ProductTemperature], outputs[HottestChip]) = (gas.Temperature, bed.MeanChipIn(state[Bed..], bed.Cells - 1).Temperature(bed.Wood.Material), hottest);
        Sense(state, seconds, outputs);
    }

    public override IReadOnlyList<ProfileCurve> Profile(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        Shell[] chips = [bed.Feed(Conditions(state, inputs)), .. MemoryMarshal.Cast<double, Shell>(state[Bed..])];
        var positions = Positions([.. Enumerable.Range(0, bed.Cells).Select(bed.ShareOf)]);
        return
        [
            new("Wood temperature", "degC", positions, [.. chips.Select(chip => chip.Temperature(bed.Wood.Material))]),
            new("Moisture", "%wb", positions, [.. chips.Select(chip => new DryBasis(chip.Moisture / chip.Conversion.SolidYield).ToWetBasis().Percent)]),
            new("Solid yield", "%", positions, [.. chips.Select(chip => 100 * chip.Conversion.SolidYield)]),
        ];
    }

    public override IReadOnlyList<HeatFlow> HeatBalance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var (run, outputs) = (Conditions(state, inputs), new double[OutputCount]);
        Step(state.ToArray(), inputs, LongestStep, outputs);
        var (_, gas, _, loss) = bed.Step(state[Bed..].ToArray(), run, LongestStep);
        var evaporation = outputs[UnitOutputs.Evaporation] * (Water.VapourEnthalpy(gas.Temperature) - Water.LiquidEnthalpy(run.FeedTemperature));
        return [new("Evaporation", evaporation), new("Shell loss", loss), new("Heating the wood", Math.Max(0, outputs[UnitOutputs.Fuel] - evaporation - loss))];
    }

    protected override void Fill(Span<double> state, ReadOnlySpan<double> inputs) => bed.FillWithFeed(state[Bed..], Conditions(state, inputs));

    protected override double Transit(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) => bed.Holdup / Feed(state, inputs).DryFlow;

    private BedConditions Conditions(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var feed = Feed(state, inputs);
        return new(feed.DryFlow, new(feed.MoistureRatio), feed.Temperature, gasFactor * Math.Max(inputs[unit.GasFlow], 1e-3), inputs[unit.GasTemperature])
        {
            AmbientTemperature = inputs[BedUnit.AirTemperatureInput],
            Reactivity = reactivity,
        };
    }
}
