using System.Runtime.InteropServices;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Units.HotAirBelt;

/// <summary>The belt's cells under each stage's air. <paramref name="airFactor"/> multiplies every fan's flow.</summary>
internal sealed class HotAirBeltModel(HotAirBeltUnit unit, ParameterValues values, BeltDryer dryer, double airFactor) : BedModel(unit, values)
{
    private const double MostRecirculation = 0.9;

    private readonly BeltCells cells = new(dryer);
    private readonly StageInputs[] stages = [.. unit.Stages];

    public override int OutputCount => Exhaust(stages.Length);

    public override bool HasLanes => true;

    protected override IEnumerable<UnitState> BedStates => Enumerable.Range(0, dryer.Columns)
        .SelectMany(column => Enumerable.Range(0, dryer.Layers)
            .SelectMany(layer => new UnitState[] { new($"moisture-{column}-{layer}", 0.03, 0, 4), new($"solids-{column}-{layer}", 1, -60, 300) })
            .Prepend(new($"holdup-{column}", 0.02 * DesignLoad * dryer.ColumnLength(column), 0, 1e7)))
        .Concat(stages.Select((_, stage) => new UnitState($"returned-humidity-{stage}", 0.002, 0, 5)));

    // kg of dry matter on a metre of belt.
    private double DesignLoad => unit.FeedRate / (1 + unit.FeedMoisture.Ratio) / unit.Inputs[unit.BeltSpeed].Default;

    /// <summary>The output that holds a stage's exhaust temperature. The next holds its relative humidity.</summary>
    public static int Exhaust(int stage) => UnitOutputs.Count + 2 * stage;

    public override void Step(Span<double> state, ReadOnlySpan<double> inputs, double seconds, Span<double> outputs) =>
        Advance(MemoryMarshal.Cast<double, Scalar>(state), inputs, seconds, MemoryMarshal.Cast<double, Scalar>(outputs));

    public override void Step(Span<Lanes> state, ReadOnlySpan<double> inputs, double seconds, Span<Lanes> outputs) => Advance(state, inputs, seconds, outputs);

    public override IReadOnlyList<ProfileCurve> Profile(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var (bed, feed) = (MemoryMarshal.Cast<double, Scalar>(state[Bed..]).ToArray(), Feed(state, inputs));
        var columns = Enumerable.Range(0, dryer.Columns).Select(column => cells.Leaving<Scalar>(bed, column, 0)).ToList();
        var positions = Positions([.. Enumerable.Range(0, dryer.Columns).Select(dryer.ColumnLength)]);
        return
        [
            new("Wood temperature", "degC", positions, [feed.Temperature, .. columns.Select(solids => solids.Temperature.Value)]),
            new("Moisture", "%wb", positions, [.. columns.Select(solids => solids.MoistureRatio.Value).Prepend(feed.MoistureRatio).Select(ratio => new DryBasis(ratio).ToWetBasis().Percent)]),
        ];
    }

    public override IReadOnlyList<HeatFlow> HeatBalance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var flows = new StageFlows<Scalar>[stages.Length];
        Advance<Scalar>(MemoryMarshal.Cast<double, Scalar>(state).ToArray(), inputs, LongestStep, new Scalar[OutputCount], flows);
        var (liquid, heat, loss) = (Water.LiquidEnthalpy(Feed(state, inputs).Temperature), flows.Sum(stage => stage.HeaterDuty.Value), flows.Sum(stage => stage.Loss.Value));
        var evaporation = flows.Sum(stage => stage.Evaporation.Value * (Water.VapourEnthalpy(stage.Exhaust.Temperature.Value) - liquid));
        var wood = flows.Sum(stage => (stage.Heated.DryFlow * (stage.Heated.Enthalpy - stage.Exhaust.Enthalpy) + stage.Evaporation * liquid).Value) - loss;
        return [new("Evaporation", evaporation), new("Exhaust air", Math.Max(0, heat - evaporation - wood - loss)), new("Casing loss", loss), new("Warming the wood", Math.Max(0, wood))];
    }

    protected override void Fill(Span<double> state, ReadOnlySpan<double> inputs)
    {
        var feed = Feed(state, inputs);
        for (var column = 0; column < dryer.Columns; column++)
        {
            var own = state.Slice(Bed + column * cells.ColumnSize, cells.ColumnSize);
            own[0] = DesignLoad * dryer.ColumnLength(column);
            for (var at = 1; at < own.Length; at += 2)
            {
                (own[at], own[at + 1]) = (feed.MoistureRatio, feed.Temperature);
            }
        }
    }

    protected override double Transit(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) => dryer.Length / Math.Max(0, inputs[unit.BeltSpeed]);

    private void Advance<T>(Span<T> state, ReadOnlySpan<double> inputs, double seconds, Span<T> outputs, Span<StageFlows<T>> kept = default)
        where T : struct, IReal<T>
    {
        var outdoors = inputs[BedUnit.AirTemperatureInput];
        var ambient = new AmbientAir(outdoors, MoistAir.Humidity(outdoors, Math.Min(inputs[unit.AirHumidity], 1)));
        var inlet = new BeltInlet<T>(Feed<T>(state, inputs), Math.Max(0, inputs[unit.BeltSpeed]), T.Exp(state[Ease]), ambient);
        StageFlows<T> flows = default;
        T evaporation = 0, heat = 0;
        for (var i = 0; i < stages.Length; i++)
        {
            var (flow, temperature) = (airFactor * stages[i].AirFlow * Draught(inputs, stages[i].FanSpeed), inputs[stages[i].AirTemperature]);
            var air = new StageAir<T>(flow, temperature, Math.Clamp(inputs[stages[i].Recirculation], 0, MostRecirculation), dryer.Conductance(i, flow, temperature));
            flows = cells.Step(state[Bed..], inlet, i, air, flows, seconds);
            (evaporation, heat) = (evaporation + flows.Evaporation, heat + flows.HeaterDuty);
            outputs[Exhaust(i)] = flows.Exhaust.Temperature;
            outputs[Exhaust(i) + 1] = RealProperties.RelativeHumidity(outputs[Exhaust(i)], flows.Exhaust.Humidity);
            if (!kept.IsEmpty)
            {
                kept[i] = flows;
            }
        }

        var product = cells.Leaving<T>(state[Bed..], dryer.Columns - 1, inlet.BeltSpeed);
        Report(outputs, inlet.Feed.MoistureRatio, product.DryFlow, product.MoistureRatio, evaporation, heat);
        Sense(state, seconds, outputs);
    }
}
