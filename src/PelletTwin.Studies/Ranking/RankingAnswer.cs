using PelletTwin.Physics.Emissions;
using PelletTwin.Studies.Plants.Output;

namespace PelletTwin.Studies.Ranking;

/// <summary>The sentences that a ranking leads with: the winner, the cheapest option, and what it changes against the first in the file.</summary>
internal static class RankingAnswer
{
    public static string Of(RankedOptions ranked)
    {
        var winners = ranked.Options.Where((_, index) => ranked.Method.Rank(index) == 1).Select(option => option.Name).ToList();
        var lead = winners is [var only]
            ? $"With these weights the best choice is {only}, followed by {ranked.BestFirst.ElementAt(1).Name}."
            : $"With these weights {string.Join(" and ", winners)} tie for first place.";

        static double Cost(PlantOption option) => PlantFigures.Cost(option.Plant).Value;
        var (first, cheapest) = (ranked.Options[0], ranked.Options.MinBy(Cost)!);
        var money = PlantFigures.Currency(first.Plant);
        if (ReferenceEquals(first, cheapest))
        {
            return $"{lead} No option is cheaper than {first.Name}, at {Cost(first):F2} {money}/t.{Turning(ranked)}";
        }

        var yearly = (Cost(first) - Cost(cheapest)) * cheapest.Plant.Cost.Output / 1e3;
        var carbon = 1e3 * (cheapest.Plant.Emitted[Pollutant.CO2] - first.Plant.Emitted[Pollutant.CO2]);
        return $"{lead} The cheapest is {cheapest.Name}, at {Cost(cheapest):F2} {money}/t: against {first.Name} it saves {yearly:N0} {money} a year, "
            + $"and emits {Math.Abs(carbon):F0} kg {(carbon > 0 ? "more" : "less")} fossil CO2 per tonne.{Turning(ranked)}";
    }

    // A preference function caps what a cost gap can count, so a dear option may win at any price.
    private static string Turning(RankedOptions ranked)
    {
        var cost = ranked.Criteria.Index().Single(each => each.Item.Name == Criterion.Cost).Index;
        return ranked.Method.StableWeights(cost, 1).Highest is < 1 and var share ? $" The winner changes if cost has more than {100 * share:F0} % of the weight." : "";
    }
}
