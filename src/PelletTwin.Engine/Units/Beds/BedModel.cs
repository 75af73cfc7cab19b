using System.Runtime.InteropServices;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Engine.Units.Beds;

/// <summary>
/// What the models of all beds share. The state holds the unknown feed, then each probe's lagged value and offset, and then the bed.
/// The last probe's offset is fixed: if all were free, the feed could drift with them unseen.
/// </summary>
internal abstract class BedModel(BedUnit unit, ParameterValues values) : UnitModel
{
    /// <summary>States. Feed moisture is on the dry basis, and ease is a logarithm.</summary>
    public const int FeedMoisture = 0, Ease = 1;

    // A belt or a feeder that stands still would otherwise hold its load for ever.
    private const double MostResidenceTimes = 2;

    private readonly Probe[] probes = [.. unit.Probes];
    private readonly double[] offsets = new double[unit.Probes.Count], designInputs = [.. unit.Inputs.Select(input => input.Default)];
    private readonly double probeLag = values[BedUnit.ProbeLag];

    // The leaving gas cannot tell wetter feed from feed that dries less easily. Without a feed moisture signal it finds one, and lab results the other.
    public sealed override IReadOnlyList<UnitState> States => field ??=
    [
        new("feed-moisture", 3 * unit.FeedMoistureWander.Default, 0.005, 4) { Wander = values[unit.FeedMoistureWander], Jump = 0.3 * unit.FeedMoistureWander.Default, IsLearned = true, IsCarried = !Finds(unit.ShowsFeedMoisture) },
        new("ease", 0.1, -2, 2) { Wander = 0.03, Jump = 0.01, IsLearned = true, IsCarried = !HasEase || !Finds(!unit.ShowsFeedMoisture) },
        .. probes.SelectMany((probe, i) => new UnitState[]
        {
            new($"probe-{i}", probe.Size, -100, 1000),
            new($"offset-{i}", (probe.AtDesign is null ? 4 : 1) * probe.Size, -100 * probe.Size, 100 * probe.Size)
            {
                Wander = values[BedUnit.OffsetWander] * probe.Size, Jump = probe.Size, IsLearned = true, IsCarried = i == probes.Length - 1,
            },
        }),
        .. BedStates,
    ];

    public sealed override double LongestStep => 30;

    /// <summary>Where the bed's own states start.</summary>
    protected int Bed => ProbeState(probes.Length);

    /// <summary>Whether the ease shows in the leaving gas.</summary>
    protected virtual bool HasEase => true;

    protected abstract IEnumerable<UnitState> BedStates { get; }

    public static int ProbeState(int probe) => Ease + 1 + 2 * probe;

    public sealed override void Guess(Span<double> state, ReadOnlySpan<double> inputs, ReadOnlySpan<double> signals)
    {
        state[FeedMoisture] = unit.FeedMoisture.Ratio;
        for (var i = 0; i < probes.Length; i++)
        {
            state[ProbeState(i) + 1] = offsets[i];
        }

        Fill(state, inputs);
    }

    public sealed override double ResidenceTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) =>
        Math.Min(Transit(state, inputs), MostResidenceTimes * Transit(state, designInputs));

    public sealed override double SettlingTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) => Math.Clamp(2.5 * ResidenceTime(state, inputs), 1800, 12 * 3600);

    /// <summary>The outputs that the design point settles at.</summary>
    public double[] AtDesign()
    {
        var (state, outputs) = (new double[States.Count], new double[OutputCount]);
        Guess(state, designInputs, []);
        Run(state, designInputs, SettlingTime(state, designInputs), LongestStep, outputs);
        return outputs;
    }

    /// <summary>Gives each probe the offset that makes it read at the design point what the config says.</summary>
    public BedModel Anchored()
    {
        var outputs = AtDesign();
        for (var i = 0; i < probes.Length; i++)
        {
            offsets[i] += probes[i].AtDesign - outputs[probes[i].Output] ?? 0;
            offsets[i] += i == probes.Length - 1 ? values[BedUnit.ProbeOffset] * probes[i].Size : 0;
        }

        return this;
    }

    /// <summary>Positions from 0 to 1 for the inlet and the ends of cells of these lengths.</summary>
    protected static double[] Positions(IReadOnlyList<double> lengths) => [.. Enumerable.Range(0, lengths.Count + 1).Select(count => lengths.Take(count).Sum() / lengths.Sum())];

    protected static void Report<T>(Span<T> outputs, T feedMoisture, T dryProduct, T productMoisture, T evaporation, T heat)
        where T : struct, IReal<T>
    {
        outputs[UnitOutputs.Product] = dryProduct * (1 + productMoisture);
        outputs[UnitOutputs.Evaporation] = evaporation;
        outputs[UnitOutputs.FeedMoisture] = feedMoisture / (1 + feedMoisture);
        outputs[UnitOutputs.OutletMoisture] = productMoisture / (1 + productMoisture);
        outputs[UnitOutputs.Fuel] = heat;
    }

    /// <summary>Fills the bed with feed.</summary>
    protected abstract void Fill(Span<double> state, ReadOnlySpan<double> inputs);

    /// <summary>s from inlet to outlet, which may be endless.</summary>
    protected abstract double Transit(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs);

    protected SolidStream<T> Feed<T>(ReadOnlySpan<T> state, ReadOnlySpan<double> inputs)
        where T : struct, IReal<T> =>
        new(Math.Max(0, inputs[BedUnit.FeedRateInput]) / (1 + state[FeedMoisture]), state[FeedMoisture], unit.FeedTemperature ?? Math.Max(0, inputs[BedUnit.AirTemperatureInput]));

    protected SolidStream<double> Feed(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var feed = Feed(MemoryMarshal.Cast<double, Scalar>(state), inputs);
        return new(feed.DryFlow.Value, feed.MoistureRatio.Value, feed.Temperature.Value);
    }

    /// <summary>A fan's speed as a share of design. One that is off leaves a little draught.</summary>
    protected double Draught(ReadOnlySpan<double> inputs, int fan) => Math.Max(inputs[fan] / designInputs[fan], 0.02);

    /// <summary>Turns the outputs that have a probe into its readings.</summary>
    protected void Sense<T>(Span<T> state, double seconds, Span<T> outputs)
        where T : struct, IReal<T>
    {
        for (var i = 0; i < probes.Length; i++)
        {
            ref var lagged = ref state[ProbeState(i)];
            lagged += (outputs[probes[i].Output] - lagged) * (seconds / (seconds + probeLag));
            outputs[probes[i].Output] = lagged + state[ProbeState(i) + 1];
        }
    }

    protected void Sense(Span<double> state, double seconds, Span<double> outputs) => Sense(MemoryMarshal.Cast<double, Scalar>(state), seconds, MemoryMarshal.Cast<double, Scalar>(outputs));

    private bool Finds(bool withoutSignal) => withoutSignal || unit.FeedMoistureSignal is not null;
}
