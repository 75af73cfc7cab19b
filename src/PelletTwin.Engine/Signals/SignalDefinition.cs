using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Signals;

/// <summary>One signal of a line, as the config maps it.</summary>
/// <param name="Name">Such as <c>dryer.inlet-temperature</c>, or a name of the user's for an inferential's input.</param>
/// <param name="Tag">The column name in recordings.</param>
internal sealed record SignalDefinition(string Name, string Tag)
{
    /// <summary>Null for a signal that only inferentials use.</summary>
    public SignalKind? Kind { get; init; }

    /// <summary>Null for a signal that only inferentials use.</summary>
    public Dimension? Dimension { get; init; }

    /// <summary>The unit of value × scale + offset. For a totaliser, the unit of its rate.</summary>
    public Unit Unit { get; init; } = new("", 1);

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>The SI range in which values are believed.</summary>
    public double Min { get; init; } = -1e15;

    public double Max { get; init; } = 1e15;

    public bool MayBeConstant { get; init; }

    /// <summary>Null leaves it to the signal's own usual interval.</summary>
    public TimeSpan? StaleAfter { get; init; }

    public Totaliser? Totaliser { get; init; }

    /// <summary>Its section of the config, where live sources find their keys. Null for a tag that is only named in a list.</summary>
    public Setting? Section { get; init; }

    public string Label => Kind?.Label ?? Name;

    /// <summary>A raw value in SI. For a totaliser, the running total.</summary>
    public double ToSi(double raw) => (Totaliser?.Unit ?? Unit).ToSi(raw * Scale + Offset);

    /// <summary>An SI value in the signal's own unit, for messages.</summary>
    public string Show(double si) => FormattableString.Invariant($"{Unit.FromSi(si):G4} {Unit.Symbol}").TrimEnd();
}

/// <summary>A counter whose rate is the signal. It counts in <paramref name="Unit"/> and wraps to zero at the raw value <paramref name="Rollover"/>.</summary>
internal sealed record Totaliser(Unit Unit, double? Rollover);

internal static class SignalLists
{
    public static int? IndexOf(this IReadOnlyList<SignalDefinition> signals, SignalKind kind) =>
        signals.Index().Where(signal => signal.Item.Name == kind.Name).Select(signal => (int?)signal.Index).FirstOrDefault();
}
