using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Qualities;

/// <summary>The alarms on a quality's limits.</summary>
internal sealed class LimitWatch(UnitQuality quality, QualityLimits limits, AlarmBoard alarms)
{
    private readonly Alarm high = alarms.Get(quality.IsOutletMoisture ? AlarmKinds.MoistureHigh : AlarmKinds.QualityHigh, quality.Name);
    private readonly Alarm low = alarms.Get(quality.IsOutletMoisture ? AlarmKinds.MoistureLow : AlarmKinds.QualityLow, quality.Name);
    private readonly double deadband = 0.25 * quality.ModelError;

    /// <summary><paramref name="value"/> is in SI, or NaN.</summary>
    public void Check(DateTimeOffset time, bool isRunning, double value)
    {
        if (high.IsDue(time, isRunning && value > limits.High - (high.IsOpen ? deadband : 0)))
        {
            var advice = quality.IsOutletMoisture ? "Wet product spoils pellets. Lower the feed rate or add heat, and check for wet feed." : "Check the temperature and the feed rate.";
            high.Raise(time, $"{quality.Label} is {quality.Show(value)}, above the limit of {quality.Show(limits.High!.Value)}. {advice}");
        }

        if (low.IsDue(time, isRunning && value < limits.Low + (low.IsOpen ? deadband : 0)))
        {
            var advice = quality.IsOutletMoisture ? "Over-drying wastes fuel and risks fire. Lower the temperature or raise the feed rate." : "Check the temperature and the feed rate.";
            low.Raise(time, $"{quality.Label} is {quality.Show(value)}, below the limit of {quality.Show(limits.Low!.Value)}. {advice}");
        }
    }
}
