using PelletTwin.Engine.Energy;
using PelletTwin.Storage.Estimates;

namespace PelletTwin.Storage.Queries;

/// <summary>A line's totals for a period, from the summaries of its whole quarters and the estimates at its edges.</summary>
internal sealed class PeriodSummary
{
    private readonly Database database;
    private readonly string line;
    private readonly (DateTimeOffset From, DateTimeOffset To) summarised;
    private readonly (DateTimeOffset From, DateTimeOffset To)[] edges;
    private readonly Production production;

    public PeriodSummary(Database database, string line, DateTimeOffset from, DateTimeOffset to)
    {
        (this.database, this.line) = (database, line);
        var first = UnixTime.Earlier(from.Ceiling(SummaryTable.Quarter), to);
        var last = UnixTime.Later(first, UnixTime.Earlier(to.Floor(SummaryTable.Quarter), database.Read(sql => SummaryTable.Until(sql, line))));
        (summarised, edges) = ((first, last), [(from, first), (last, to)]);
        production = database.Read(sql =>
            edges.Aggregate(EnergyTable.FromSummaries(sql, line, first, last), (sum, edge) => sum.Plus(EnergyTable.FromEstimates(sql, line, edge.From, edge.To))));
    }

    public EnergyTotals Energy => production.Energy;

    /// <summary>How much of the period was recorded.</summary>
    public TimeSpan Covered => production.Covered;

    public TimeSpan Running => production.Running;

    /// <summary>Of a column or signal. NaN if it was never known.</summary>
    public (double Min, double Mean, double Max) Of(string name)
    {
        var spread = SpreadOf(name);
        return (spread.Min, spread.Mean, spread.Max);
    }

    /// <summary>The mean over the tonnes made, not over time. NaN if none were.</summary>
    public double WeightedMean(string name) => SpreadOf(name).WeightedMean;

    private Spread SpreadOf(string name) => database.Read(sql =>
    {
        var all = Spread.Empty;
        SummaryTable.FromSummaries(sql, line, name, summarised.From, summarised.To, SummaryTable.Quarter, (_, spread) => all = all.Plus(spread));
        foreach (var (from, to) in edges)
        {
            SummaryTable.FromEstimates(sql, line, [name], from, to, TimeSpan.FromDays(1), (_, _, spread) => all = all.Plus(spread));
        }

        return all;
    });
}
