namespace PelletTwin.Engine.Qualities;

/// <summary>
/// Splits the gap between an inline meter and the prediction into the prediction's error and the meter's bias,
/// by a two-state Kalman filter on the quality's scale. It is kept whole in checkpoints.
/// </summary>
internal sealed class MeterFusion
{
    private const double ErrorSeconds = 3600, BiasSeconds = 48 * 3600;

    // As shares of the quality's model error.
    private const double BiasSpread = 0.15, MeterNoise = 0.08;

    public double Error { get; set; }

    public double Bias { get; set; }

    public double ErrorVariance { get; set; } = double.NaN;

    public double BiasVariance { get; set; }

    public double Covariance { get; set; }

    /// <summary><paramref name="gap"/> is meter minus prediction, or NaN. <paramref name="variance"/> is the prediction's.</summary>
    public void Step(double gap, double variance, double modelError, double seconds, bool isDrifting)
    {
        var biasVariance = Math.Pow(BiasSpread * modelError, 2);
        if (double.IsNaN(ErrorVariance))
        {
            (ErrorVariance, BiasVariance) = (variance, biasVariance);
        }

        var (kept, biasKept) = (ErrorSeconds / (ErrorSeconds + seconds), BiasSeconds / (BiasSeconds + seconds));
        (Error, Bias, Covariance) = (Error * kept, Bias * biasKept, Covariance * kept * biasKept);
        ErrorVariance += (1 - kept * kept) * (2 * variance - ErrorVariance);

        // A meter that has been found to drift may go anywhere, so the estimate falls back on the prediction.
        BiasVariance += (1 - biasKept * biasKept) * ((isDrifting ? 1000 : 1) * biasVariance - BiasVariance);
        if (!double.IsNaN(gap))
        {
            Correct(gap - Error - Bias, ErrorVariance + Covariance, BiasVariance + Covariance, ErrorVariance + BiasVariance + 2 * Covariance + Math.Pow(MeterNoise * modelError, 2));
        }
    }

    /// <summary>Takes the meter's reading minus a lab result of the same moment.</summary>
    public void Compare(double meterMinusLab, double noise)
    {
        if (!double.IsNaN(meterMinusLab + ErrorVariance))
        {
            Correct(meterMinusLab - Bias, Covariance, BiasVariance, BiasVariance + noise);
        }
    }

    private void Correct(double innovation, double errorGain, double biasGain, double variance)
    {
        Error += errorGain * innovation / variance;
        Bias += biasGain * innovation / variance;
        ErrorVariance -= errorGain * errorGain / variance;
        BiasVariance -= biasGain * biasGain / variance;
        Covariance -= errorGain * biasGain / variance;
    }
}
