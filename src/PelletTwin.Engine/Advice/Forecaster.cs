using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Qualities;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Engine.Advice;

/// <summary>Looks ahead by running the model on from what is in the unit now, with its inputs held.</summary>
internal sealed class Forecaster(UnitEstimator estimator, IReadOnlyList<QualityTracker> trackers)
{
    /// <summary>s, of the forecast columns.</summary>
    public const double Horizon = 300;

    private const int CurvePoints = 20;

    private readonly double[] state = new double[estimator.Filter.State.Length], outputs = new double[estimator.Filter.Outputs.Length];
    private double secondsRun;

    /// <summary>Writes each quality's raw value at the horizon, on its scale.</summary>
    public void LookAhead(Span<double> raw)
    {
        Rewind();
        for (var q = 0; q < raw.Length; q++)
        {
            raw[q] = RawAt(q, Horizon);
        }
    }

    /// <summary>The main quality over the next two residence times.</summary>
    public IReadOnlyList<ForecastPoint> Curve(DateTimeOffset time, QualityEstimate now)
    {
        var (quality, law) = (trackers[0].Quality, trackers[0].Law);
        var span = Math.Max(2 * Horizon, 2 * estimator.ResidenceTime + estimator.DelaySteps * estimator.Seconds);
        var stride = estimator.Seconds * Math.Ceiling(span / CurvePoints / estimator.Seconds);
        List<ForecastPoint> points = [];
        Rewind();
        for (var seconds = 0.0; seconds < span + stride; seconds += stride)
        {
            // The model's error renews itself, feed that is not yet in the unit arrives, and half of a foreseen change may not come.
            var change = RawAt(0, seconds) - now.Raw;
            var variance = now.Variance + 2 * law.Scatter * law.Scatter * Math.Min(1, seconds / law.ScatterTime) + Math.Pow(0.4 * quality.ModelError * seconds / span, 2) + change * change / 4;
            double At(double deviations) => quality.Unit.FromSi(quality.FromScale(now.Estimated + change + deviations * Math.Sqrt(variance)));
            points.Add(new ForecastPoint(time.AddSeconds(seconds), At(0), At(-QualityEstimate.BandDeviations), At(QualityEstimate.BandDeviations)));
        }

        return points;
    }

    private void Rewind()
    {
        estimator.Filter.State.CopyTo(state, 0);
        secondsRun = 0;
    }

    // Times may not go back between rewinds.
    private double RawAt(int quality, double seconds)
    {
        var inUnit = seconds - estimator.DelaySteps * estimator.Seconds;
        if (inUnit > secondsRun)
        {
            estimator.Model.Run(state, estimator.Memory.Inputs, inUnit - secondsRun, Math.Max(estimator.Seconds, 10), outputs);
            secondsRun = inUnit;
        }

        var of = trackers[quality].Quality;
        return of.ToScale(inUnit > 0 ? outputs[of.Output] : estimator.Reading(quality, (int)(seconds / estimator.Seconds)).Value);
    }
}
