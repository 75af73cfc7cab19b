namespace PelletTwin.Reports.Plots;

/// <summary>Picks the points of a long series that a plot can show.</summary>
internal static class Thinning
{
    /// <summary>About one for each pixel across a plot.</summary>
    public const int Buckets = 800;

    /// <summary>Indices in order: both ends and, from each stretch of the series, its lowest value, its highest, and its first gap.</summary>
    public static IReadOnlyList<int> Keep(params IReadOnlyList<double>[] curves)
    {
        var count = curves[0].Count;
        if (count <= 2 * Buckets)
        {
            return [.. Enumerable.Range(0, count)];
        }

        var kept = new SortedSet<int> { 0, count - 1 };
        for (long bucket = 0; bucket < Buckets; bucket++)
        {
            var (start, end) = ((int)(bucket * count / Buckets), (int)((bucket + 1) * count / Buckets));
            foreach (var curve in curves)
            {
                var stretch = Enumerable.Range(start, end - start).ToLookup(i => double.IsFinite(curve[i]));
                kept.UnionWith(stretch[false].Take(1));
                kept.UnionWith(stretch[true].Any() ? [stretch[true].MinBy(i => curve[i]), stretch[true].MaxBy(i => curve[i])] : []);
            }
        }

        return [.. kept];
    }
}
