using PelletTwin.Engine.Alarms;

namespace PelletTwin.Engine.Inferentials;

/// <summary>An inferential's drift alarm, and its limit alarms.</summary>
internal sealed class InferentialAlarms(InferentialDefinition definition, ErrorModel errors, AlarmBoard board)
{
    /// <summary>Drift is judged on the median of this many results, so that one bad sample cannot raise it.</summary>
    public const int Witnesses = 3;

    private const double RaisingDeviations = 3;
    private const double ClearingDeviations = 1.5;

    // The median of three normal draws has this share of the variance of one.
    private const double MedianVariance = 0.45;

    private readonly Alarm drift = board.Get(AlarmKinds.QualityDrift, definition.Id);
    private readonly Alarm high = board.Get(AlarmKinds.QualityHigh, definition.Id);
    private readonly Alarm low = board.Get(AlarmKinds.QualityLow, definition.Id);
    private readonly double usualShift = Math.Sqrt(errors.BiasVariance() + (MedianVariance * errors.ScatterVariance()));

    /// <param name="time">Of the frame.</param>
    /// <param name="value">The prediction, or NaN.</param>
    /// <param name="shift">The median of the latest lab results, less the uncorrected regression.</param>
    public void Judge(DateTimeOffset time, double value, double shift)
    {
        var (label, limits, deadband) = (definition.Quality.Label, definition.Quality.Limits, errors.Deviation / 2);
        if (drift.IsDue(time, double.IsFinite(value) && Math.Abs(shift) > usualShift * (drift.IsOpen ? ClearingDeviations : RaisingDeviations)))
        {
            drift.Raise(time, $"{label}: lab results run {definition.Show(Math.Abs(shift))} {(shift > 0 ? "above" : "below")} what the fitted model gives, " +
                $"where up to {definition.Show(RaisingDeviations * usualShift)} is usual. The prediction follows the lab. " +
                $"Check the raw material, the lab method and the instruments ({string.Join(", ", definition.Inputs.Select(input => input.Name))}); if the change is here to stay, calibrate again.");
        }

        if (high.IsDue(time, value > limits.High - (high.IsOpen ? deadband : 0)))
        {
            high.Raise(time, $"{label} is predicted at {definition.Show(value)}, above its limit of {definition.Show(limits.High!.Value)}. Take a lab sample, and check what changed in the process.");
        }

        if (low.IsDue(time, value < limits.Low + (low.IsOpen ? deadband : 0)))
        {
            low.Raise(time, $"{label} is predicted at {definition.Show(value)}, below its limit of {definition.Show(limits.Low!.Value)}. Take a lab sample, and check what changed in the process.");
        }
    }
}
