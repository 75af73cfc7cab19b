namespace PelletTwin.Testing;

/// <summary>Seeded random cases for property tests, the same on every run.</summary>
internal static class Draw
{
    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    /// <summary>One generator for each case, seeded with the case's number.</summary>
    public static IEnumerable<Random> Cases(int count) => Enumerable.Range(1, count).Select(seed => new Random(seed));
}
