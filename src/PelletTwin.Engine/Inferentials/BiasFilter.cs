namespace PelletTwin.Engine.Inferentials;

/// <summary>
/// Follows lab minus regression with a Kalman filter on two states: a bias that fades, and an offset that stays.
/// It takes results in the order of their sample times.
/// </summary>
internal sealed class BiasFilter(ErrorModel errors)
{
    private const double Surprising = 2;
    private const double Implausible = 5;

    // Beyond this many deviations, even results that agree are typing errors.
    private const double Absurd = 100;
    private const double OffsetShare = 0.1;
    private const double OffsetGrowthPerResult = 0.005;

    private readonly double variance = errors.Deviation * errors.Deviation;
    private (double Bias, double Offset) state;
    private (double Bias, double Both, double Offset) covariance = (errors.BiasVariance(), 0, OffsetShare * errors.Deviation * errors.Deviation);
    private DateTimeOffset? time;
    private double lastSurprise;

    /// <summary>What a result sampled at this time should differ from the regression by, and the variance of that.</summary>
    public (double Mean, double Variance) At(DateTimeOffset when)
    {
        var (mean, spread) = Faded(when);
        return (mean.Bias + mean.Offset, spread.Bias + (2 * spread.Both) + spread.Offset + errors.ScatterVariance());
    }

    /// <returns>False if the result is implausible, and was not learned from.</returns>
    public bool Learn(DateTimeOffset sampled, double residual)
    {
        if (!(Math.Abs(residual) < Absurd * errors.Deviation))
        {
            return false;
        }

        var (expected, uncertainty) = At(sampled);
        var error = residual - expected;
        var surprise = error * error > Surprising * Surprising * uncertainty ? error : 0;

        // One surprise may be a bad sample. Two in a row on the same side mean that the process has moved.
        var moved = surprise * lastSurprise > 0 ? Math.Min(surprise * surprise, lastSurprise * lastSurprise) : 0;
        lastSurprise = surprise;
        uncertainty += moved;
        if (error * error > Implausible * Implausible * uncertainty)
        {
            return false;
        }

        var (mean, spread) = Faded(sampled);
        var (bias, offset) = (spread.Bias + spread.Both, spread.Both + spread.Offset + moved);
        state = (mean.Bias + (bias * error / uncertainty), mean.Offset + (offset * error / uncertainty));
        covariance = (spread.Bias - (bias * bias / uncertainty), spread.Both - (bias * offset / uncertainty),
            spread.Offset + moved - (offset * offset / uncertainty) + (OffsetGrowthPerResult * variance));
        time = sampled;
        return true;
    }

    private ((double Bias, double Offset) Mean, (double Bias, double Both, double Offset) Spread) Faded(DateTimeOffset when)
    {
        var kept = when - time is { Ticks: > 0 } elapsed ? Math.Exp(-elapsed.TotalSeconds / errors.BiasSeconds) : 1;
        return ((kept * state.Bias, state.Offset), ((kept * kept * covariance.Bias) + ((1 - (kept * kept)) * errors.BiasVariance()), kept * covariance.Both, covariance.Offset));
    }
}
