using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Engine.Units.Beds;

/// <summary>An instrument on one of a bed's outputs, which it follows with a lag and a slowly changing offset. Numbers are in SI.</summary>
/// <param name="Signal">Its reading.</param>
/// <param name="Output">What it measures. The model writes the reading there.</param>
/// <param name="Size">An error that would matter, such as one kelvin. Its noise and its offset scale with this.</param>
/// <param name="AtDesign">Its reading at the design point, if the config gives one.</param>
internal sealed record Probe(int Signal, int Output, double Size, double? AtDesign);

/// <summary>A temperature in °C that raises an alarm when it passes a limit.</summary>
/// <param name="Kind">The alarm.</param>
/// <param name="Place">Tells it from others of its kind.</param>
/// <param name="Limit">The highest that is allowed, or the lowest.</param>
/// <param name="Describe">The message for a value.</param>
internal sealed record TemperatureLimit(AlarmKind Kind, string Place, double Limit, Func<double, string> Describe)
{
    public bool IsLowest { get; init; }

    public int? Signal { get; init; }

    /// <summary>Serves without a good signal.</summary>
    public int? Output { get; init; }
}

/// <summary>A bed's own alarms.</summary>
internal sealed class BedWatch(IEnumerable<TemperatureLimit> limits, AlarmBoard alarms) : IUnitWatch
{
    private const double Deadband = 2;

    private readonly (TemperatureLimit Limit, Alarm Alarm)[] watched = [.. limits.Select(limit => (limit, alarms.Get(limit.Kind, limit.Place)))];

    public void Check(Frame frame, double seconds, bool isRunning, ReadOnlySpan<double> state, ReadOnlySpan<double> outputs)
    {
        foreach (var (limit, alarm) in watched)
        {
            var value = double.IsNaN(frame[limit.Signal]) && limit.Output is { } output && !outputs.IsEmpty ? outputs[output] : frame[limit.Signal];
            var excess = limit.IsLowest ? limit.Limit - value : value - limit.Limit;

            // Losing the signals is no sign that the danger has passed.
            if (!double.IsNaN(value) && alarm.IsDue(frame.Time, (isRunning || !limit.Kind.OnlyWhileRunning) && excess > (alarm.IsOpen ? -Deadband : 0)))
            {
                alarm.Raise(frame.Time, limit.Describe(value));
            }
        }
    }
}
