using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Input.Settings;
using PelletTwin.Input.SteamBelt;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Beds;
using PelletTwin.Physics.SteamBelt;
using static System.FormattableString;

namespace PelletTwin.Engine.Units.SteamBelt;

/// <summary>A section's length and design bed depth in m, its design kg/s of steam per m², and the places of its inputs.</summary>
internal sealed record BeltSection(double Length, double BedDepth, double SteamFlux, int SteamTemperature, int FanSpeed);

internal sealed class SteamBeltUnit : BedUnit
{
    private const double UsualHeadroom = 20;

    private readonly SharpFrontChip chip;
    private readonly ModelParameter steamFlow = new("steam-flow", "Steam flow against the config", 1, 0.3, 3, 0.15);
    private readonly ModelParameter conductivity = new("shell-conductivity", "Conductivity of a chip's dry shell", 1, 0.05, 20, 0.7, "share");

    public SteamBeltUnit(Setting section, UnitContext context)
        : base(context, SignalKinds.FeedRate, SignalKinds.FeedMoisture)
    {
        chip = SharpFrontChip.Of(ChipSettings.Permeable(context.Line, context.Material));
        Width = SteamBeltSettings.Width(section.Required("width"));
        BeltSpeed = AddInput(context.Find(BeltSignals.BeltSpeed), BeltSignals.DesignSpeed(Design));
        Sections = [.. SteamBeltSettings.Sections(section).Select((item, index) => ReadSection(item, index, context))];
        BeltSignals.RejectAbsent(context, SectionSignals.From(Sections.Count), "sections");
        var hottest = SteamBeltSettings.HottestChip(section);
        AddLimit(new(AlarmKinds.DryerOvertemperature, "", hottest, value => Invariant(
            $"Overheating: by the model, the hottest chips are at {value:F0} °C. Above {hottest:F0} °C they may give off volatiles. Lower the steam temperature, and check that the belt moves."))
        { Output = SteamBeltModel.HottestChip });
        Qualities = [UnitQuality.OutletMoisture(context.Find(SignalKinds.OutletMoisture))];
        FitRate(Qualities[0], "drying-rate", "Heat transfer to the chips against the published law");
    }

    /// <summary>m.</summary>
    public double Width { get; }

    /// <summary>The place among the inputs of the first belt's speed. The others run in step with it.</summary>
    public int BeltSpeed { get; }

    public IReadOnlyList<BeltSection> Sections { get; }

    public override IReadOnlyList<UnitQuality> Qualities { get; }

    public override IReadOnlyList<UnitReading> Readings { get; } = [new(new EstimateColumn("hottest_chip_c", "Hottest chip", "degC", 1), SteamBeltModel.HottestChip, Dimensions.Temperature.Usual)];

    // A chip takes up heat at nearly the same rate however much water its core holds.
    public override bool ShowsFeedMoisture => false;

    protected override IEnumerable<ModelParameter> OwnParameters => [steamFlow, conductivity];

    public override bool? IsHeated(Frame frame) => IsAbove(frame, Sections[0].SteamTemperature, SuperheatedSteam.BoilingPoint);

    protected override BedModel Create(ParameterValues values, double rateFactor) => new SteamBeltModel(
        this, values, chip with { ExposedSurface = rateFactor * chip.ExposedSurface, Conductivity = rateFactor * values[conductivity] * chip.Conductivity }, values[steamFlow]);

    private BeltSection ReadSection(Setting item, int index, UnitContext context)
    {
        var (signals, steam) = (new SectionSignals(index), item.Required("steam-temperature").Quantity(Dimensions.Temperature, SharpFrontChip.FrontTemperature + 1, 300));
        var section = new BeltSection(
            SteamBeltSettings.Length(item.Required("length")),
            SteamBeltSettings.BedHeight(item.Required("bed-depth")),
            SteamBeltSettings.SteamVelocity(item.Required("steam-velocity")) * SuperheatedSteam.Density(steam),
            AddInput(index == 0 ? context.Require(signals.SteamTemperature) : context.Find(signals.SteamTemperature), steam),
            AddFan(context.Find(signals.FanSpeed) ?? context.Find(SignalKinds.FanSpeed)));
        var (probe, coldest) = (context.Find(signals.ReturnTemperature), SteamBeltSettings.CondensationLimit(context.Section));
        AddLever(section.SteamTemperature, "steam-temperature", Dimensions.Temperature, (steam + SharpFrontChip.FrontTemperature) / 2, steam + UsualHeadroom);
        AddProbe(probe, SteamBeltModel.Returned(index), 1, item.Optional("return-temperature")?.Quantity(Dimensions.Temperature, 90, steam));
        AddLimit(new(SteamBeltType.Condensation, signals.ReturnTemperature.Name, coldest, value => Invariant(
            $"Steam returns from section {index + 1} at {value:F1} °C, below the limit of {coldest:F0} °C, and may condense. Raise its temperature or its fan's speed, or feed less."))
        { IsLowest = true, Signal = probe, Output = SteamBeltModel.Returned(index) });
        return section;
    }
}
