using System.Runtime.InteropServices;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.SteamBelt;

namespace PelletTwin.Engine.Units.SteamBelt;

/// <summary>
/// Columns of sharp-front chips, each passing its load to the next. A column's state is its kg of dry matter, and then each layer's core, moisture,
/// and two temperatures: in these terms the filter can correct the water without upsetting the heat. <paramref name="steamFactor"/> multiplies every fan's flow.
/// </summary>
internal sealed class SteamBeltModel(SteamBeltUnit unit, ParameterValues values, SharpFrontChip chip, double steamFactor) : BedModel(unit, values)
{
    /// <summary>The output that holds the °C of the hottest chip's surface.</summary>
    public const int HottestChip = UnitOutputs.Count;

    private const int Layers = 2, ColumnSize = 1 + Layers * BedLayer.Size;
    private const double LeastHoldup = 1e-6;

    private readonly Column[] columns = Divide(unit.Sections);

    public override int OutputCount => Returned(unit.Sections.Count);

    protected override IEnumerable<UnitState> BedStates => columns.SelectMany((column, i) => Enumerable.Range(0, Layers)
        .SelectMany(layer => new UnitState[]
        {
            new($"core-{i}-{layer}", 0.02, 0, 1), new($"moisture-{i}-{layer}", 0.01, 0, 4),
            new($"core-temperature-{i}-{layer}", 1, -60, 400) { IsCarried = true }, new($"shell-temperature-{i}-{layer}", 1, -60, 400) { IsCarried = true },
        })
        .Prepend(new($"holdup-{i}", 1, 0, 1e7) { IsCarried = true }));

    /// <summary>The output that holds the °C at which a section's steam returns.</summary>
    public static int Returned(int section) => HottestChip + 1 + section;

    public override void Step(Span<double> state, ReadOnlySpan<double> inputs, double seconds, Span<double> outputs)
    {
        var (feed, speed, ease) = (Feed(state, inputs), Math.Max(0, inputs[unit.BeltSpeed]), Math.Exp(state[Ease]));
        Span<BedLayer> arriving = stackalloc BedLayer[Layers], layers = stackalloc BedLayer[Layers];
        Span<SpentSteam> spent = stackalloc SpentSteam[unit.Sections.Count];
        arriving.Fill(BedLayer.Fresh(chip.Material, feed.Temperature, new(feed.MoistureRatio)));
        spent.Fill(SpentSteam.None);
        var flow = feed.DryFlow;
        for (var i = 0; i < columns.Length; i++)
        {
            var own = state.Slice(Bed + i * ColumnSize, ColumnSize);
            var (section, area, turnover) = (unit.Sections[columns[i].Section], unit.Width * columns[i].Length, speed / columns[i].Travel);
            var load = Math.Max(own[0], LeastHoldup) + flow * seconds;
            for (var layer = 0; layer < Layers; layer++)
            {
                layers[layer] = Unpack(own, layer).MixedWith(arriving[layer], flow * seconds / load);
            }

            // What leaves in this step has been dried with the rest, but the steam meets only the surface of what stays.
            own[0] = load / (1 + turnover * seconds);
            var (flux, staying) = (steamFactor * section.SteamFlux * Draught(inputs, section.FanSpeed), own[0] / load);
            var steam = BedColumn.Advance(layers, chip, own[0] / area, flux, inputs[section.SteamTemperature], staying * seconds, ease);
            spent[columns[i].Section] = spent[columns[i].Section].Plus(area / (staying * seconds), steam);
            Pack(layers, own);
            layers.CopyTo(arriving);
            flow = turnover * own[0];
        }

        double evaporation = 0, heat = 0, hottest = double.MinValue;
        for (var i = 0; i < spent.Length; i++)
        {
            outputs[Returned(i)] = spent[i].Temperature;
            heat += spent[i].Blown * (Water.Vapour.Enthalpy(inputs[unit.Sections[i].SteamTemperature]) - Water.Vapour.Enthalpy(outputs[Returned(i)]));
            (evaporation, hottest) = (evaporation + spent[i].Evaporated, Math.Max(hottest, spent[i].HottestSurface));
        }

        outputs[HottestChip] = hottest;
        Report<Scalar>(MemoryMarshal.Cast<double, Scalar>(outputs), feed.MoistureRatio, flow, BedLayer.Mean(layers).Moisture, evaporation, heat);
        Sense(state, seconds, outputs);
    }

    public override IReadOnlyList<ProfileCurve> Profile(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var feed = Feed(state, inputs);
        BedLayer[] along =
        [
            BedLayer.Fresh(chip.Material, feed.Temperature, new(feed.MoistureRatio)),
            .. state[Bed..].ToArray().Chunk(ColumnSize).Select(own => BedLayer.Mean([.. Enumerable.Range(0, Layers).Select(layer => Unpack(own, layer))])),
        ];
        var positions = Positions([.. columns.Select(column => column.Length)]);
        return
        [
            new("Wood temperature", "degC", positions, [.. along.Select(layer => layer.MeanTemperature(chip.Material))]),
            new("Moisture", "%wb", positions, [.. along.Select(layer => new DryBasis(layer.Moisture).ToWetBasis().Percent)]),
        ];
    }

    public override IReadOnlyList<HeatFlow> HeatBalance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var outputs = new double[OutputCount];
        Step(state.ToArray(), inputs, LongestStep, outputs);
        var evaporation = outputs[UnitOutputs.Evaporation] * (Water.VapourEnthalpy(SharpFrontChip.FrontTemperature) - Water.LiquidEnthalpy(Feed(state, inputs).Temperature));
        return [new("Evaporation", evaporation), new("Warming the wood and the vapour", Math.Max(0, outputs[UnitOutputs.Fuel] - evaporation))];
    }

    protected override void Fill(Span<double> state, ReadOnlySpan<double> inputs)
    {
        var feed = Feed(state, inputs);
        BedLayer[] fresh = [.. Enumerable.Repeat(BedLayer.Fresh(chip.Material, feed.Temperature, new(feed.MoistureRatio)), Layers)];
        for (var i = 0; i < columns.Length; i++)
        {
            state[Bed + i * ColumnSize] = unit.FeedRate / (1 + feed.MoistureRatio) * columns[i].Travel / unit.Inputs[unit.BeltSpeed].Default;
            Pack(fresh, state[(Bed + i * ColumnSize)..]);
        }
    }

    protected override double Transit(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var travel = 0.0;
        foreach (var column in columns)
        {
            travel += column.Travel;
        }

        return travel / Math.Max(0, inputs[unit.BeltSpeed]);
    }

    // About ten columns of equal time, and at least two in a section. A deeper bed moves more slowly.
    private static Column[] Divide(IReadOnlyList<BeltSection> sections)
    {
        double Travel(BeltSection section) => section.Length * section.BedDepth / sections[0].BedDepth;
        return
        [
            .. sections.SelectMany((section, index) => Math.Max(2, (int)Math.Round(10 * Travel(section) / sections.Sum(Travel))) is var count
                ? Enumerable.Repeat(new Column(index, section.Length / count, Travel(section) / count), count)
                : []),
        ];
    }

    private BedLayer Unpack(ReadOnlySpan<double> column, int layer)
    {
        var own = column[(1 + layer * BedLayer.Size)..];

        // All of the water is in the core, so a correction must leave it some.
        return BedLayer.At(chip.Material, Math.Clamp(own[0], Math.Min(1, own[1] / 4), 1), own[1], own[2], own[3]);
    }

    private void Pack(ReadOnlySpan<BedLayer> layers, Span<double> column)
    {
        for (var layer = 0; layer < Layers; layer++)
        {
            var own = column[(1 + layer * BedLayer.Size)..];
            (own[0], own[1]) = (layers[layer].Core, layers[layer].Moisture);
            (own[2], own[3]) = layers[layer].Temperatures(chip.Material);
        }
    }

    /// <summary>A stretch of a section, in m, and how far the first belt moves while the chips cross it.</summary>
    private readonly record struct Column(int Section, double Length, double Travel);
}
