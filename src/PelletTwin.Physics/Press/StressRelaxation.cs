namespace PelletTwin.Physics.Press;

/// <summary>How the load fell during a hold.</summary>
/// <param name="Duration">s.</param>
/// <param name="RelaxedShare">The share of the load lost by the end of the hold.</param>
/// <param name="Peleg">Null when the load did not fall and level off, as in a hold at fixed load.</param>
internal sealed record StressRelaxation(double Duration, double RelaxedShare, PelegCurve? Peleg)
{
    private const double LeastRelaxation = 0.02;
    private const int MostFittedRows = 200;

    /// <summary>Null without a clock.</summary>
    public static StressRelaxation? Of(LoadCurve curve, Phase hold)
    {
        if (curve.Time is not { } time || time[hold.Last] <= time[hold.First])
        {
            return null;
        }

        var rows = CurveFit.Thin([.. hold.Rows.Skip(1)], MostFittedRows);
        double[] elapsed = [.. rows.Select(i => time[i] - time[hold.First])];
        double[] lost = [.. rows.Select(i => 1 - curve.Load[i] / curve.Load[hold.First])];
        var relaxed = lost.TakeLast(Math.Max(1, lost.Length / 20)).Average();
        var duration = time[hold.Last] - time[hold.First];
        if (relaxed < LeastRelaxation)
        {
            return new StressRelaxation(duration, relaxed, null);
        }

        var fit = CurveFit.Of((k, t) => new PelegCurve(k[0], k[1]).RelaxedShare(t), elapsed, lost, [0.1 * duration / relaxed, 1 / relaxed]);
        return new StressRelaxation(duration, relaxed, fit?.Values is [> 0 and var k1, >= 1 and var k2] ? new PelegCurve(k1, k2) : null);
    }
}

/// <summary>F0·t/(F0 − F) = k1 + k2·t, with t and k1 in s, for a hold at fixed travel (Peleg 1979).</summary>
internal readonly record struct PelegCurve(double K1, double K2)
{
    /// <summary>The share of the load that would never relax. The higher it is, the more the compact springs back.</summary>
    public double ResidualShare => 1 - 1 / K2;

    /// <summary>s until half of all the relaxation has happened.</summary>
    public double HalfTime => K1 / K2;

    public double RelaxedShare(double elapsed) => elapsed / (K1 + K2 * elapsed);
}
