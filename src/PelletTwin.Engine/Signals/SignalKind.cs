using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Signals;

/// <summary>One way to measure a signal, and the SI range outside which a value is not believed.</summary>
internal sealed record SignalRange(Dimension Dimension, double Min, double Max);

/// <summary>A signal that the twin understands, by its name in the config.</summary>
internal sealed record SignalKind(string Name, string Label, params SignalRange[] Ranges)
{
    /// <summary>Set-points, fixed speeds and the weather can hold one value for hours, so they are never called stuck.</summary>
    public bool MayBeConstant { get; init; }

    /// <summary>It has nothing to measure unless the line runs, so it is no fault if it then gives no good value.</summary>
    public bool NeedsProduct { get; init; }
}
