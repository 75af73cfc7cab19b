using PelletTwin.Reports;

namespace PelletTwin.Studies.Ranking;

/// <summary>The complete ranking, the partial one, and what each criterion adds to it.</summary>
internal static class RankingBlocks
{
    public static IEnumerable<ReportBlock> Of(RankedOptions ranked)
    {
        var (method, order) = (ranked.Method, ranked.Method.Order);
        string Others(int option, Outranking relation) =>
            string.Join(", ", order.Where(other => other != option && method.Compare(option, other) == relation).Select(other => ranked.Options[other].Name));
        IReadOnlyList<double> Contributions(string group) => [.. order.Select(option =>
            ranked.Criteria.Select((criterion, index) => criterion.Group == group ? method.Weights[index] * method.NetFlow(option, index) : 0).Sum())];
        return
        [
            new Heading("Ranking"),
            new Table(
                "Ranking by net flow (PROMETHEE II), and the pairs that strength and weakness agree on (PROMETHEE I)",
                ["Rank", "Option", "Net flow", "Strength φ+", "Weakness φ−", "Outranks", "Incomparable with"],
                [.. order.Select(option => (object?[])
                [
                    method.Rank(option), ranked.Options[option].Name, Rounded(method.Flows[option].Net), Rounded(method.Flows[option].Leaving), Rounded(method.Flows[option].Entering),
                    Others(option, Outranking.Better), Others(option, Outranking.Incomparable),
                ])]),
            new Paragraph("Net flow runs from −1, for an option that loses to every other on every criterion, to +1. "
                + "Two options are incomparable when one has both the greater strength and the greater weakness: choosing between them is a trade-off."),
            new BarChart(
                "What each criterion adds to the net flow",
                "Weighted net flow",
                [.. ranked.BestFirst.Select(option => option.Name)],
                [.. ranked.Criteria.Where(criterion => criterion.Weight > 0).Select(criterion => criterion.Group).Distinct().Select(group => (group, Contributions(group)))],
                Stacked: true),
        ];
    }

    public static double Rounded(double flow) => Math.Round(flow, 3);
}
