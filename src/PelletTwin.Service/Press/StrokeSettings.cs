using PelletTwin.Adapters.Press;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Press;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Service.Press;

/// <summary>A line's <c>press.strokes</c>. The samples come either in blocks on one topic, or as two signals. The start load is in N.</summary>
internal sealed record StrokeSettings(PressDefinition Press, double StartLoad, BlockChannel Load, BlockChannel Displacement)
{
    // Pa in the die: well above a load cell's noise, and well below any pressure that makes a briquette.
    private const double UsualStartPressure = 2e6;

    public Subscription? Blocks { get; private init; }

    public TimeSpan? Interval { get; private init; }

    public Subscription? LoadSignal { get; private init; }

    public Subscription? DisplacementSignal { get; private init; }

    public static StrokeSettings Read(LineDefinition line, Setting section, SourceSet sources)
    {
        var press = PressSettings.Read(line, PressKind.Stroke, section);
        var (load, displacement) = (section.Required("load"), section.Required("displacement"));
        var area = PressSettings.RamArea(section, press.Setup);
        double Newtons(Setting place, string symbol) => place.FindUnit(symbol, [Dimensions.Force, Dimensions.Pressure]) is var (dimension, unit) && dimension == Dimensions.Force
            ? unit.Factor
            : unit.Factor * area ?? throw place.Error("a pressure needs the 'ram-diameter' on which it acts.");

        var start = section.Optional("start-load") is { } given
            ? given.NumberAndUnit() is ( > 0 and var value, { Length: > 0 } symbol) ? value * Newtons(given, symbol) : throw given.Error("give a load above zero with its unit, such as 5 kN.")
            : UsualStartPressure * press.Setup.DieArea ?? throw section.Error("give 'die-diameter', or the 'start-load' at which a stroke begins.");
        var (loadUnit, lengthUnit) = (load.Required("unit"), displacement.Required("unit"));
        var blocks = sources.SubscribeText(section);
        var settings = new StrokeSettings(
            press,
            start,
            Channel(load, blocks is null ? null : "load", Newtons(loadUnit, loadUnit.Text())),
            Channel(displacement, blocks is null ? null : "displacement", lengthUnit.FindUnit(lengthUnit.Text(), [Dimensions.Length]).Unit.Factor));
        Subscription Signal(Setting channel) => sources.Subscribe(channel)
            ?? throw channel.Error("give this signal an 'address', or give 'strokes' the 'address' of a topic that carries both signals in blocks.");

        return blocks is null
            ? settings with { LoadSignal = Signal(load), DisplacementSignal = Signal(displacement) }
            : settings with { Blocks = blocks, Interval = section.Optional("interval")?.Duration(TimeSpan.FromMicroseconds(10), TimeSpan.FromSeconds(10)) };
    }

    private static BlockChannel Channel(Setting section, string? usualKey, double toSi) => new(
        usualKey is null ? "" : section.Optional("key")?.Text() ?? usualKey,
        (section.Optional("scale")?.Number() ?? 1) is not 0 and var scale ? scale * toSi : throw section.Error("a scale of zero would erase the signal."),
        (section.Optional("offset")?.Number() ?? 0) * toSi);
}
