using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Engine.Units;

/// <summary>A line's dryer or reactor as its config describes it: how it meets the line's signals, and how to build its model. It never changes.</summary>
internal abstract class ProcessUnit
{
    /// <summary>For people.</summary>
    public virtual string Label => "Dryer";

    /// <summary>The main one first. Advice and the forecast are about that one.</summary>
    public abstract IReadOnlyList<UnitQuality> Qualities { get; }

    /// <summary>In the order in which the model receives them.</summary>
    public abstract IReadOnlyList<UnitInput> Inputs { get; }

    public abstract IReadOnlyList<UnitMeasurement> Measurements { get; }

    /// <summary>What calibration may change. Each costs it one run over the recording per round.</summary>
    public abstract IReadOnlyList<ModelParameter> Parameters { get; }

    /// <summary>In the order in which advice prefers them.</summary>
    public abstract IReadOnlyList<UnitLever> Levers { get; }

    /// <summary>Further columns of the line's estimates.</summary>
    public virtual IReadOnlyList<UnitReading> Readings => [];

    /// <summary>From the model's outlet to the meter and the sampling point.</summary>
    public TimeSpan DischargeDelay { get; init; }

    /// <summary>Wet feed in kg/s, or NaN when the signals do not tell.</summary>
    public abstract double Throughput(Frame frame);

    /// <summary>Null when the signals do not tell.</summary>
    public abstract bool? IsHeated(Frame frame);

    /// <summary>A new model, for one thread's use.</summary>
    public abstract UnitModel Build(ParameterValues values);

    /// <summary>The unit's own alarms. What it puts in <paramref name="memory"/> is kept in checkpoints.</summary>
    public virtual IUnitWatch? Watch(AlarmBoard alarms, Dictionary<string, double> memory) => null;
}

/// <summary>Judges a unit's own alarms.</summary>
internal interface IUnitWatch
{
    /// <summary>An open alarm explains why the model may be off, so drift and energy alarms would only repeat it.</summary>
    bool ExplainsDrift => false;

    /// <summary>Called once a frame. The spans are empty while the filter has no estimate.</summary>
    void Check(Frame frame, double seconds, bool isRunning, ReadOnlySpan<double> state, ReadOnlySpan<double> outputs);
}
