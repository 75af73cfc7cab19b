using PelletTwin.Engine.Plants;
using PelletTwin.Storage.Estimates;

namespace PelletTwin.Storage.Queries;

/// <summary>Reads short periods from the estimates, and long or old ones from the summaries.</summary>
internal static class TrendQuery
{
    // Past this many steps, quarters of an hour are fine enough to draw, and far quicker.
    private const int MostSteps = 100_000;

    public static Trend Read(Sql sql, LineDefinition line, IReadOnlyList<string> names, DateTimeOffset from, DateTimeOffset to, int mostPoints)
    {
        var resolution = Resolution(from, to, mostPoints, line.Step);
        var usesSummaries = resolution >= SummaryTable.Quarter || (to - from) / line.Step > MostSteps || IsThinned(sql, line.Id, from, to);
        var width = resolution >= SummaryTable.LongStretch ? SummaryTable.LongStretch : SummaryTable.Quarter;
        resolution = usesSummaries ? Resolution(from, to, mostPoints, width * Math.Ceiling(line.Step / width)) : resolution;

        var firstEnd = from.Floor(resolution) + resolution;
        var times = new DateTimeOffset[Count(from, to, resolution)];
        for (var i = 0; i < times.Length; i++)
        {
            times[i] = firstEnd.AddTicks(i * resolution.Ticks);
        }

        var spreads = names.Select(_ => Enumerable.Repeat(Spread.Empty, times.Length).ToArray()).ToArray();
        void Add(int name, DateTimeOffset end, Spread spread)
        {
            ref var stretch = ref spreads[name][(end.Ceiling(resolution) - firstEnd).Ticks / resolution.Ticks];
            stretch = stretch.Plus(spread);
        }

        var summarised = usesSummaries ? UnixTime.Later(from, SummaryTable.Until(sql, line.Id)) : from;
        foreach (var (index, name) in summarised > from ? names.Index() : [])
        {
            SummaryTable.FromSummaries(sql, line.Id, name, from, to.Ceiling(width), width, (end, spread) => Add(index, end, spread));
        }

        SummaryTable.FromEstimates(sql, line.Id, names, summarised, to, resolution, Add);
        return new Trend(resolution, times, [.. names.Zip(spreads, Series)]);
    }

    private static TrendSeries Series(string name, Spread[] spreads) =>
        new(name, Array.ConvertAll(spreads, spread => spread.Min), Array.ConvertAll(spreads, spread => spread.Mean), Array.ConvertAll(spreads, spread => spread.Max));

    private static long Count(DateTimeOffset from, DateTimeOffset to, TimeSpan resolution) => Math.Max(0, (to.Ceiling(resolution) - from.Floor(resolution)).Ticks / resolution.Ticks);

    // Stretches lie on a fixed grid, so that a moving trend does not flicker. A period off the grid takes one more of them.
    private static TimeSpan Resolution(DateTimeOffset from, DateTimeOffset to, int mostPoints, TimeSpan unit)
    {
        TimeSpan Into(int points) => TimeSpan.FromTicks(unit.Ticks * (long)Math.Max(1, Math.Ceiling((to - from) / unit / Math.Max(1, points))));

        return Count(from, to, Into(mostPoints)) <= mostPoints ? Into(mostPoints) : Into(mostPoints - 1);
    }

    private static bool IsThinned(Sql sql, string line, DateTimeOffset from, DateTimeOffset to) => sql.Scalar(
        "SELECT 1 FROM energy WHERE line = ?1 AND time > ?2 AND time <= ?3 AND time < ?4 LIMIT 1", line, from, to.Ceiling(SummaryTable.Quarter), EstimateTable.First(sql, line)) is not null;
}
