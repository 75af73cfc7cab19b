namespace PelletTwin.Physics.Mill;

/// <summary>A sieve's opening in m (zero for the pan), and the mass left on it in any one unit.</summary>
internal readonly record struct Sieve(double Opening, double Retained);

/// <summary>
/// Particle size by ASAE S319: what lies on a sieve has the geometric mean of that opening and the next larger one.
/// Above the top sieve and in the pan, the stack is taken to go on in steps of √2.
/// </summary>
internal sealed class SieveAnalysis
{
    private static readonly double SeriesStep = Math.Sqrt(2);

    private readonly double total;

    /// <summary>Needs at least one sieve besides the pan, no opening twice, and some mass.</summary>
    public SieveAnalysis(IEnumerable<Sieve> sieves)
    {
        Stack = [.. sieves.OrderByDescending(sieve => sieve.Opening)];
        total = Stack.Sum(sieve => sieve.Retained);
        var logMean = Stack.Select((sieve, i) => sieve.Retained * LogSize(i)).Sum() / total;
        var logVariance = Stack.Select((sieve, i) => sieve.Retained * Math.Pow(LogSize(i) - logMean, 2)).Sum() / total;
        GeometricMeanDiameter = Math.Exp(logMean);
        GeometricSpread = Math.Exp(Math.Sqrt(logVariance));
    }

    /// <summary>Coarsest first.</summary>
    public IReadOnlyList<Sieve> Stack { get; }

    /// <summary>d_gw, m.</summary>
    public double GeometricMeanDiameter { get; }

    /// <summary>The geometric standard deviation as a ratio: two thirds of the mass lies within d_gw times or divided by it.</summary>
    public double GeometricSpread { get; }

    /// <summary>S_gw, the same as a length in m.</summary>
    public double GeometricStandardDeviation => GeometricMeanDiameter * (GeometricSpread - 1 / GeometricSpread) / 2;

    public double ShareRetained(Sieve sieve) => sieve.Retained / total;

    public double SharePassing(Sieve sieve) => Stack.Where(finer => finer.Opening < sieve.Opening).Sum(ShareRetained);

    /// <summary>The opening in m that a share of the mass would pass, or null when it lies outside the stack.</summary>
    public double? SizePassing(double share)
    {
        foreach (var (coarse, fine) in Stack.Zip(Stack.Skip(1)).Where(pair => pair.Second is { Opening: > 0, Retained: > 0 }))
        {
            var along = (share - SharePassing(fine)) / ShareRetained(fine);
            if (along is >= -1e-9 and <= 1 + 1e-9)
            {
                return fine.Opening * Math.Pow(coarse.Opening / fine.Opening, along);
            }
        }

        return null;
    }

    private double LogSize(int index)
    {
        var upper = index == 0 ? Stack[0].Opening * SeriesStep : Stack[index - 1].Opening;
        var lower = Stack[index].Opening > 0 ? Stack[index].Opening : upper / SeriesStep;
        return Math.Log(upper * lower) / 2;
    }
}
