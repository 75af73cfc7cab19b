using PelletTwin.Engine.Twin;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Units;

/// <summary>One of a model's states, in SI.</summary>
/// <param name="Name">Unique within the model.</param>
/// <param name="Spread">How wrong the first guess may be, as a standard deviation above zero. Wander stops adding doubt at this size.</param>
/// <param name="Min">The filter holds it above this.</param>
/// <param name="Max">The filter holds it below this.</param>
internal sealed record UnitState(string Name, double Spread, double Min, double Max)
{
    /// <summary>For an unknown: the standard deviation of its unexplained change in an hour.</summary>
    public double Wander { get; init; }

    /// <summary>The largest change in one step that a measurement which follows it can claim.</summary>
    public double Jump { get; init; }

    /// <summary>It is learned only while the line runs.</summary>
    public bool IsLearned { get; init; }

    /// <summary>The filter lets the model carry it and never corrects it, which saves one run of the model per frame.</summary>
    public bool IsCarried { get; init; }
}

/// <summary>A signal that drives the model as it is. Its last good value is held, and the default serves until there is one or without a signal.</summary>
internal sealed record UnitInput(int? Signal, double Default);

/// <summary>A signal that the filter compares with one of the model's outputs. The filter learns the signal's scatter, and adds this least noise to it.</summary>
internal sealed record UnitMeasurement(int Signal, int Output, double Noise)
{
    /// <summary>Further noise, as a share of the value.</summary>
    public double RelativeNoise { get; init; }

    /// <summary>Given the other signals, the process cannot make it leap. So a leap means that the instrument or the plant has changed.</summary>
    public bool IsSmooth { get; init; }

    /// <summary>The state that is taken to have jumped when the signal is far from what the model expects.</summary>
    public int? Follows { get; init; }
}

/// <summary>A signal that an operator can change, within limits in SI. Exactly one of <see cref="Input"/> and <see cref="State"/> moves it.</summary>
internal sealed record UnitLever(int Signal, double Min, double Max)
{
    public int? Input { get; init; }

    public int? State { get; init; }

    /// <summary>Where its value shows, unless that is the input or state itself.</summary>
    public int? Output { get; init; }
}

/// <summary>An output that becomes a column, in a unit.</summary>
internal sealed record UnitReading(EstimateColumn Column, int Output, Unit Unit);

/// <summary>The outputs that every model starts with, in SI. A model's own follow from <see cref="Count"/>.</summary>
internal static class UnitOutputs
{
    /// <summary>kg/s of moist product.</summary>
    public const int Product = 0;

    /// <summary>kg/s.</summary>
    public const int Evaporation = 1;

    /// <summary>Wet-basis fractions.</summary>
    public const int FeedMoisture = 2, OutletMoisture = 3;

    /// <summary>W of fuel on its lower heating value, or of heat for a unit that burns none.</summary>
    public const int Fuel = 4;

    public const int Count = 5;
}
