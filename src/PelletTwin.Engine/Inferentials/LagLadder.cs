namespace PelletTwin.Engine.Inferentials;

/// <summary>
/// One signal's past, on a logarithmic time scale: its present value, and then a chain of first-order lags, each slower than
/// the one that feeds it. A weighted sum of the rungs can take the shape of any smooth response, with or without dead time.
/// </summary>
internal sealed class LagLadder(double[] rungs)
{
    private const double Ratio = 1.6;

    public double[] Rungs => rungs;

    /// <summary>How many values it has taken.</summary>
    public long Count { get; set; }

    /// <summary>How many rungs reach back at most this many steps.</summary>
    public static int RungsWithin(double steps) => 1 + (int)Math.Log(1 + (steps * (Ratio - 1)), Ratio);

    public void Add(double value)
    {
        Count++;
        rungs[0] = value;
        var lag = 1.0;
        for (var rung = 1; rung < rungs.Length; rung++, lag *= Ratio)
        {
            // A rung is a plain mean until it has filled, so that one odd first value does not linger in it.
            rungs[rung] += (rungs[rung - 1] - rungs[rung]) / Math.Min(Count, 1 + lag);
        }
    }
}
