using PelletTwin.Physics.Emissions;
using PelletTwin.Reports;
using PelletTwin.Studies.Plants;
using PelletTwin.Studies.Plants.Output;

namespace PelletTwin.Studies.Ranking;

/// <summary>The options side by side, best first.</summary>
internal static class ComparisonBlocks
{
    public static IEnumerable<ReportBlock> Of(RankedOptions ranked)
    {
        var options = ranked.BestFirst.ToList();
        var (names, any) = (options.ConvertAll(option => option.Name), options[0].Plant);
        var money = PlantFigures.Currency(any);
        (string Name, IReadOnlyList<double> Values) Series(string name, Func<PlantResult, double> value) => (name, options.ConvertAll(option => value(option.Plant)));
        object?[] Row((string Name, IReadOnlyList<double> Values) series) => [series.Name, .. series.Values.Cast<object>()];

        var costs = any.Cost.Parts.Select((part, i) => Series(part.Name, plant => plant.Cost.PerTonne(plant.Cost.Parts[i].Amount))).Where(part => part.Values.Any(cost => cost > 0)).ToList();
        return
        [
            new Heading("The options side by side"),
            new Table(
                "Criteria",
                ["Criterion", .. names],
                [.. ranked.Criteria.Select(criterion => Row(($"{criterion.Name} ({criterion.Unit})", options.ConvertAll(option => option.ValueOn(criterion)))))]),
            new Table(
                "Consumption and cost",
                ["Quantity", .. names],
                [
                    Row(Series("Feed (t/h)", plant => 3.6 * (plant.Balance.WetFeed + plant.Balance.DryFeed))),
                    .. PlantFigures.Headline(any).Index().Skip(2).Select(each => Row(Series(each.Item.Caption, plant => PlantFigures.Headline(plant)[each.Index].Value))),
                    .. costs.Select(part => Row(($"{part.Name} ({money}/t)", part.Values))),
                    Row(Series($"Cost of a year ({money})", plant => plant.Cost.Total)),
                    Row(Series($"Investment ({money})", plant => plant.Cost.Investment)),
                ]),
            new BarChart("Cost of a tonne", $"{money}/t", names, costs, Stacked: true),
            new BarChart(
                "Energy for a tonne",
                "MJ/t",
                names,
                [Series("Fuel", plant => plant.FuelEnergy / 1e3), Series("Electricity", plant => plant.Used.Electricity / 1e3), Series("Diesel", plant => plant.DieselEnergy / 1e3)],
                Stacked: true),
            new BarChart(
                "Climate impact of a tonne",
                PlantFigures.Of(Impact.Climate, any).Unit,
                names,
                [.. EmissionBlocks.Sources.Select(source => Series(EmissionBlocks.Label(source), plant => 1e3 * plant.Emitted[Impact.Climate, source])).Where(series => series.Values.Any(kg => kg > 0))],
                Stacked: true),
        ];
    }
}
