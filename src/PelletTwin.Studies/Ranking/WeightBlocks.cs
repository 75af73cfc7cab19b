using PelletTwin.Input.Settings;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Ranking;

/// <summary>How far the ranking depends on the weights (Mani 2005, Tables 5.10 and 5.11).</summary>
internal static class WeightBlocks
{
    public static IEnumerable<ReportBlock> Of(RankedOptions ranked)
    {
        var method = ranked.Method;
        var groups = ranked.Criteria.Select(criterion => criterion.Group).Distinct().ToList();
        IReadOnlyList<Flow> With(string group, double share) => method.FlowsWith(criterion => criterion.Group == group, share);
        string Place(IReadOnlyList<Flow> flows, int place) => flows.Index().OrderByDescending(each => each.Item.Net)
            .Select(each => $"{ranked.Options[each.Index].Name} ({Math.Round(each.Item.Net, 2) + 0.0:F2})").ElementAt(place);
        Chart Plot(string group) => new(
            $"Net flow against the weight of {group}",
            "Share of the weight (%)",
            "Net flow",
            [.. method.Order.Select(option => new Series(ranked.Options[option].Name, [0, 100], [With(group, 0)[option].Net, With(group, 1)[option].Net]))]);
        return
        [
            new Heading("How much the weights matter"),
            new Table(
                "Weights, and how far each can move while the others keep their ratios",
                ["Criterion", "Better", "Preference function", "Weight (%)", "Same winner (%)", "Same order (%)", "Source"],
                [.. ranked.Criteria.Select((criterion, index) => (object?[])
                [
                    criterion.Name, criterion.IsMoreBetter ? "higher" : "lower", Describe(criterion.Preference), 100 * method.Weights[index],
                    Span(method.StableWeights(index, 1)), Span(method.StableWeights(index, ranked.Options.Count)), criterion.Source,
                ])]),
            new Table(
                "The ranking with half of the weight on one concern",
                ["Rank", "As weighted", .. groups],
                [.. ranked.Options.Select((_, place) => (object?[])[place + 1, Place(method.Flows, place), .. groups.Select(group => Place(With(group, 0.5), place))])]),
            Plot(Criterion.Cost),
            Plot(Criterion.Impacts),
        ];
    }

    private static string Span((double Lowest, double Highest) weights) => $"{100 * weights.Lowest:0.#} to {100 * weights.Highest:0.#}";

    private static string Describe(Preference preference) =>
        preference.Shape.ToKebabCase() + (preference.UsesIndifference ? $", q = {preference.Indifference:G4}" : "") + (preference.UsesStrict ? $", p = {preference.Strict:G4}" : "");
}
