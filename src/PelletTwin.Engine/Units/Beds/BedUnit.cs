using MathNet.Numerics.RootFinding;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Units.Beds;

/// <summary>
/// A unit in which gas crosses a slowly moving bed: a belt dryer or a reactor. Its feed and its gas drive the model as they are measured,
/// and the gas that leaves tells the filter about the feed. A derived constructor adds its own parts, and ends with <see cref="FitRate"/>.
/// </summary>
internal abstract class BedUnit : ProcessUnit
{
    /// <summary>The inputs that every bed starts with.</summary>
    public const int FeedRateInput = 0, AirTemperatureInput = 1;

    private const double WidestRateFactor = 30;

    private readonly UnitContext context;
    private readonly List<UnitInput> inputs = [];
    private readonly List<UnitLever> levers = [];
    private readonly List<Probe> probes = [];
    private readonly List<TemperatureLimit> limits = [];
    private ModelParameter rate = new("rate", "Rate against the published law", 1, 1e-3, 1e3, 0.5);

    protected BedUnit(UnitContext context, SignalKind feedRate, SignalKind feedMoisture)
    {
        (this.context, Design) = (context, context.Section.Required("design"));
        DischargeDelay = context.Section.Optional("discharge-delay")?.Duration(max: TimeSpan.FromMinutes(30)) ?? TimeSpan.Zero;
        FeedRate = Design.Required("feed-rate").Quantity(Dimensions.MassFlow, 0.005, 60);
        FeedMoisture = new WetBasis(Design.Required("feed-moisture").Quantity(Dimensions.Moisture, 0.01, 0.75)).ToDryBasis();
        FeedTemperature = Design.Optional("feed-temperature")?.Quantity(Dimensions.Temperature, 0, 99);
        FeedMoistureSignal = context.Find(feedMoisture);
        FeedMoistureWander = new("feed-moisture-wander", "Change of feed moisture in an hour", 0.012 * Math.Pow(1 + FeedMoisture.Ratio, 2), 0.002, 1, 0.8, "kg/kg");
        AddInput(context.Require(feedRate), FeedRate);
        AddInput(context.Find(SignalKinds.AmbientTemperature), AmbientAir.Standard.Temperature);
        AddLever(FeedRateInput, "feed-rate", Dimensions.MassFlow, 0.5 * FeedRate, 1.3 * FeedRate);
    }

    public static ModelParameter ProbeLag { get; } = new("probe-lag", "Lag of the probes", 30, 1, 600, 0.8, "s");

    public static ModelParameter OffsetWander { get; } = new("probe-offset-wander", "Change of a probe's offset in an hour", 0.3, 0.005, 2, 1);

    public static ModelParameter ProbeOffset { get; } = new("probe-offset", "Offset of the main probe", 0, -15, 15, 2);

    public ModelParameter FeedMoistureWander { get; }

    /// <summary>kg/s, wet, at the design point.</summary>
    public double FeedRate { get; }

    public DryBasis FeedMoisture { get; }

    /// <summary>°C. Null for feed that is as cold as the outdoor air.</summary>
    public double? FeedTemperature { get; }

    public int? FeedMoistureSignal { get; }

    /// <summary>Whether the feed's moisture shows in the leaving gas.</summary>
    public virtual bool ShowsFeedMoisture => true;

    public IReadOnlyList<Probe> Probes => probes;

    public sealed override IReadOnlyList<UnitInput> Inputs => inputs;

    public sealed override IReadOnlyList<UnitLever> Levers => levers;

    // When the main probe is far from the model, the feed has changed. When another one is, its offset has.
    public sealed override IReadOnlyList<UnitMeasurement> Measurements => field ??=
    [
        .. FeedMoistureSignal is { } signal ? [new(signal, UnitOutputs.FeedMoisture, 0.005) { Follows = BedModel.FeedMoisture }] : Array.Empty<UnitMeasurement>(),
        .. probes.Select((probe, i) => new UnitMeasurement(probe.Signal, probe.Output, 0.2 * probe.Size)
        {
            Follows = i < probes.Count - 1 ? BedModel.ProbeState(i) + 1 : ShowsFeedMoisture && FeedMoistureSignal is null ? BedModel.FeedMoisture : BedModel.Ease,
        }),
    ];

    public sealed override IReadOnlyList<ModelParameter> Parameters => [rate, .. OwnParameters, FeedMoistureWander, ProbeLag, ProbeOffset, OffsetWander];

    protected Setting Design { get; }

    protected abstract IEnumerable<ModelParameter> OwnParameters { get; }

    public sealed override double Throughput(Frame frame) => frame[inputs[FeedRateInput].Signal];

    public sealed override UnitModel Build(ParameterValues values) => Create(values, values[rate]).Anchored();

    public sealed override IUnitWatch Watch(AlarmBoard alarms, Dictionary<string, double> memory) => new BedWatch(limits, alarms);

    /// <summary><paramref name="rateFactor"/> multiplies how fast the chips dry or react.</summary>
    protected abstract BedModel Create(ParameterValues values, double rateFactor);

    /// <summary>Returns its place among the inputs.</summary>
    protected int AddInput(int? signal, double atDesign)
    {
        inputs.Add(new(signal, atDesign));
        return inputs.Count - 1;
    }

    /// <summary>A fan's speed, whose design value is needed only to make sense of a signal.</summary>
    protected int AddFan(int? signal) => AddInput(signal, (signal is null ? Design.Optional("fan-speed") : Design.Required("fan-speed"))?.Share(min: 0.05, max: 1.3) ?? 1);

    /// <summary>Only an input with a signal becomes a lever. Advice prefers the one added last.</summary>
    protected void AddLever(int input, string key, Dimension dimension, double low, double high)
    {
        var range = context.Limits(key, dimension, low, high);
        if (inputs[input].Signal is { } signal)
        {
            levers.Insert(0, new(signal, range.Low, range.High) { Input = input });
        }
    }

    /// <summary>The one added last is the main one, which should tell most about the product.</summary>
    protected void AddProbe(int? signal, int output, double size, double? atDesign)
    {
        if (signal is { } found)
        {
            probes.Add(new(found, output, size, atDesign));
        }
    }

    protected void AddLimit(TemperatureLimit limit) => limits.Add(limit);

    /// <summary>Whether a temperature input is above a threshold, or null without a reading.</summary>
    protected bool? IsAbove(Frame frame, int input, double threshold) => frame[inputs[input].Signal] is var value && !double.IsNaN(value) ? value > threshold : null;

    /// <summary>Sets the rate at which the design point gives its stated quality, so that an uncalibrated twin starts near the truth.</summary>
    protected void FitRate(UnitQuality quality, string name, string label)
    {
        rate = rate with { Name = name, Label = label };
        if (Design.Optional(quality.Key) is not { } given)
        {
            return;
        }

        var (target, widest) = (given.Quantity(quality.Dimension, quality.Min, quality.Max), Math.Log(WidestRateFactor));
        double At(double logarithm) => Create(ParameterValues.Defaults, Math.Exp(logarithm)).AtDesign()[quality.Output];
        var (slowest, fastest) = (At(-widest), At(widest));
        rate = (slowest - target) * (fastest - target) < 0 && Brent.TryFindRoot(logarithm => 100 * (At(logarithm) - target), -widest, widest, 1e-3, 40, out var root)
            ? rate with { Default = Math.Exp(root) }
            : throw given.Error($"whatever the wood, this design point gives {quality.Show(fastest)} to {quality.Show(slowest)}. Check the sizes, flows and temperatures, or leave this key out.");
    }
}
