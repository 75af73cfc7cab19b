namespace PelletTwin.Engine.Calibration;

/// <summary>
/// How far each measurement of one run was from what was expected, with that distance's variance. A measurement has the same
/// place in every run, and is NaN where a run did not use it.
/// </summary>
internal sealed class Innovations(int count)
{
    // Past this many deviations a miss costs only by its logarithm, so that one upset cannot steer the fit.
    private const double Outlier = 3;

    private readonly double[] misses = new double[count], logVariances = new double[count], weights = new double[count];

    public int Count { get; private set; }

    /// <summary>A weight below one allows for neighbours that repeat one error.</summary>
    public void Add(double miss, double variance, double weight)
    {
        (misses[Count], logVariances[Count], weights[Count]) = (miss, Math.Log(variance), weight);
        Count++;
    }

    /// <summary>The change in negative log-likelihood from another run, over what both used.</summary>
    public double CostAbove(Innovations other) => Enumerable.Range(0, Count).Select(i => Cost(i) - other.Cost(i)).Where(double.IsFinite).Sum();

    /// <summary>Adds the cost's gradient and the Fisher information, from runs with one parameter nudged in each. A null run is the same as this one.</summary>
    public void Score(IReadOnlyList<Innovations?> nudged, IReadOnlyList<double> nudges, double[] gradient, double[,] information)
    {
        var moved = Enumerable.Range(0, nudged.Count).Where(p => nudged[p] is not null).ToArray();
        var (byMiss, byVariance) = (new double[moved.Length], new double[moved.Length]);
        for (var i = 0; i < Count; i++)
        {
            if (!double.IsFinite(misses[i] + logVariances[i]))
            {
                continue;
            }

            var perDeviation = Math.Exp(-logVariances[i] / 2);
            var miss = misses[i] * perDeviation;
            var trust = Math.Min(1, Outlier * Outlier / (miss * miss));
            for (var a = 0; a < moved.Length; a++)
            {
                var (run, nudge) = (nudged[moved[a]]!, nudges[moved[a]]);
                var (missChange, varianceChange) = ((run.misses[i] - misses[i]) * perDeviation, run.logVariances[i] - logVariances[i]);

                // A nudge that tips a gate or a state change gives a leap, which is no slope.
                var isSmooth = Math.Abs(missChange) + Math.Abs(varianceChange) < 1;
                (byMiss[a], byVariance[a]) = isSmooth ? (missChange / nudge, varianceChange / nudge) : (0, 0);
                gradient[moved[a]] += weights[i] * (trust * miss * byMiss[a] + (1 - trust * miss * miss) * byVariance[a] / 2);
                for (var b = 0; b <= a; b++)
                {
                    information[moved[a], moved[b]] += weights[i] * (trust * byMiss[a] * byMiss[b] + byVariance[a] * byVariance[b] / 2);
                }
            }
        }
    }

    private double Cost(int i)
    {
        var miss = Math.Abs(misses[i]) * Math.Exp(-logVariances[i] / 2);
        return weights[i] * (logVariances[i] / 2 + (miss < Outlier ? miss * miss / 2 : Outlier * Outlier * (0.5 + Math.Log(miss / Outlier))));
    }
}
