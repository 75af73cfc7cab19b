using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Units.Beds;

/// <summary>What the signals of all belt dryers share.</summary>
internal static class BeltSignals
{
    public static SignalKind BeltSpeed { get; } = new("dryer.belt-speed", "Belt speed", new SignalRange(Dimensions.Speed, -0.001, 1)) { MayBeConstant = true };

    public static double DesignSpeed(Setting design) => design.Required("belt-speed").Quantity(Dimensions.Speed, 1e-4, 1);

    /// <summary>A signal of a numbered part, such as <c>dryer.stage-2.air-temperature</c>. The index starts at zero.</summary>
    public static SignalKind Of(string part, int index, string name, SignalRange range) =>
        new($"dryer.{part}-{index + 1}.{name}", $"{char.ToUpperInvariant(part[0])}{part[1..]} {index + 1} {name.Replace('-', ' ')}", range);

    /// <summary>Refuses a mapped signal among those of parts that the dryer does not have.</summary>
    public static void RejectAbsent(UnitContext context, IEnumerable<SignalKind> absent, string parts)
    {
        if (absent.Select(context.Find).FirstOrDefault(signal => signal is not null) is { } signal)
        {
            throw context.Signals[signal].Section!.Error($"the dryer's '{parts}' lists only {context.Section.Required(parts).Items().Count}.");
        }
    }
}
