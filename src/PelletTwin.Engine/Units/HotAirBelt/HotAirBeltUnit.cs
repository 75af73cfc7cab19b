using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Input.Dryers;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;
using static System.FormattableString;

namespace PelletTwin.Engine.Units.HotAirBelt;

/// <summary>A stage's kg/s of dry air at the design point, and the places of its inputs.</summary>
internal sealed record StageInputs(double AirFlow, int AirTemperature, int FanSpeed, int Recirculation);

internal sealed class HotAirBeltUnit : BedUnit
{
    private const int Columns = 12, FewestColumnsPerStage = 3, Layers = 3;

    // K above the design air temperature: where advice stops, and where the alarm starts beyond that.
    private const double UsualHeadroom = 15, AlarmMargin = 10;

    private readonly BeltDryer dryer;
    private readonly ModelParameter airFlow = new("air-flow", "Air flow against the config", 1, 0.3, 3, 0.15), bypass, sizeSpread, equilibrium;

    public HotAirBeltUnit(Setting section, UnitContext context)
        : base(context, SignalKinds.FeedRate, SignalKinds.FeedMoisture)
    {
        var given = BeltSettings.Dryer(section, context.Material, BeltSettings.Length(section));
        dryer = given with { ColumnsPerStage = Math.Max(FewestColumnsPerStage, Columns / given.Stages.Count), Layers = Layers };
        bypass = new("air-bypass", "Air that passes the bed by", dryer.Bypass, 0, 0.8, 0.08, "share") { HasNaturalBounds = true };

        // A model of one size reads far too much moisture into each kelvin of exhaust, so an unknown spread is taken as wide.
        sizeSpread = new("size-spread", "Spread of particle sizes", section.Optional("size-spread") is null ? 1 : dryer.SizeSpread, 0, 1, 0.5) { HasNaturalBounds = true };
        equilibrium = new("equilibrium-moisture", "Equilibrium moisture against the wood isotherm", 1, 0.2, 3, 0.4);
        BeltSignals.RejectAbsent(context, StageSignals.From(dryer.Stages.Count), "stages");
        BeltSpeed = AddInput(context.Find(BeltSignals.BeltSpeed), BeltSignals.DesignSpeed(Design));
        AirHumidity = AddInput(context.Find(SignalKinds.AmbientHumidity), 0.6);
        Stages = [.. section.Required("stages").Items().Select((stage, index) => ReadStage(stage, index, context))];
        Qualities = [UnitQuality.OutletMoisture(context.Find(SignalKinds.OutletMoisture))];
        FitRate(Qualities[0], "drying-rate", "Drying rate against the published law");
    }

    /// <summary>Places among the inputs.</summary>
    public int BeltSpeed { get; }

    public int AirHumidity { get; }

    public IReadOnlyList<StageInputs> Stages { get; }

    public override IReadOnlyList<UnitQuality> Qualities { get; }

    protected override IEnumerable<ModelParameter> OwnParameters => [airFlow, bypass, sizeSpread, equilibrium];

    // Heated air is nearer its design temperature than the outdoor air's.
    public override bool? IsHeated(Frame frame) => IsAbove(frame, Stages[0].AirTemperature, (Inputs[Stages[0].AirTemperature].Default + AmbientAir.Standard.Temperature) / 2);

    protected override BedModel Create(ParameterValues values, double rateFactor) => new HotAirBeltModel(
        this,
        values,
        dryer with { DryingFactor = dryer.DryingFactor * rateFactor, Bypass = values[bypass], SizeSpread = values[sizeSpread], EquilibriumFactor = values[equilibrium] },
        values[airFlow]);

    private StageInputs ReadStage(Setting stage, int index, UnitContext context)
    {
        var (signals, temperature) = (new StageSignals(index), stage.Required("air-temperature").Quantity(Dimensions.Temperature, 20, 200));
        var volumeFlow = stage.Required("air-velocity").Quantity(Dimensions.Speed, 0.02, 5) * dryer.Area * dryer.Stages[index].Share;
        var (air, exhaust) = (index == 0 ? context.Require(signals.AirTemperature) : context.Find(signals.AirTemperature), context.Find(signals.ExhaustTemperature));
        var inputs = new StageInputs(
            volumeFlow / MoistAir.SpecificVolume(temperature, AmbientAir.Standard.Humidity),
            AddInput(air, temperature),
            AddFan(context.Find(signals.FanSpeed) ?? context.Find(SignalKinds.FanSpeed)),
            AddInput(context.Find(signals.Recirculation), BeltSettings.Recirculation(stage)));
        AddLever(inputs.AirTemperature, "air-temperature", Dimensions.Temperature, 0.6 * temperature, temperature + UsualHeadroom);
        AddProbe(context.Find(signals.ExhaustHumidity), HotAirBeltModel.Exhaust(index) + 1, 0.02, stage.Optional("exhaust-humidity")?.Share());
        AddProbe(exhaust, HotAirBeltModel.Exhaust(index), 1, stage.Optional("exhaust-temperature")?.Quantity(Dimensions.Temperature, 0, temperature));

        var hottest = context.Limits("air-temperature", Dimensions.Temperature, 0, temperature + UsualHeadroom).High + AlarmMargin;
        void Watch(int? signal, SignalKind kind, string advice) => AddLimit(new(
            AlarmKinds.DryerOvertemperature, kind.Name, hottest, value => Invariant($"Fire risk: {kind.Label.ToLowerInvariant()} is {value:F0} °C, above the limit of {hottest:F0} °C. {advice}"))
        { Signal = signal });
        Watch(air, signals.AirTemperature, "Turn the heater down, and check its valve and the fan.");
        Watch(exhaust, signals.ExhaustTemperature, "If the air above the bed is cooler than that, the bed is smouldering.");
        return inputs;
    }
}
