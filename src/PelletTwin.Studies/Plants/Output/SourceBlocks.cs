using PelletTwin.Input.Settings;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Emissions;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Plants.Output;

/// <summary>The prices and factors that some scenarios used, each with its source.</summary>
internal static class SourceBlocks
{
    public static IEnumerable<ReportBlock> Of(IReadOnlyList<PlantResult> plants) =>
    [
        new Heading("Prices and factors"),
        new Table("Prices", ["Item", "Price", "Unit", "Source"], [.. PricesOf(plants).Select(price => (object?[])[price.Item, price.Amount, price.Unit, price.Source])]),
        new Table(
            "Sources of the emission factors",
            ["Factors for", "Pollutants", "Source"],
            [.. plants.SelectMany(FactorsOf).Distinct().Select(row => (object?[])[row.Use, row.Pollutants, row.Source])]),
    ];

    /// <summary>Today's prices beside those of 2004 make a comparison that looks right and is not.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<PlantResult> plants)
    {
        var known = Prices.BuiltIn;
        var sources = known.Fuels.Values.Concat([known.Electricity, known.Diesel, known.Wage]).Select(price => price!.Source).ToHashSet();
        var old = PricesOf(plants).Where(price => sources.Contains(price.Source)).Select(price => price.Item).ToList();
        return old.Count == 0 ? [] : [$"These are at the built-in prices of 2004: {string.Join(", ", old)}. Set your own under 'prices'."];
    }

    private static IEnumerable<(string Item, double Amount, string Unit, string Source)> PricesOf(IReadOnlyList<PlantResult> plants)
    {
        var prices = plants[0].Scenario.Finance.Prices;
        (string, double, string, string) Row(string item, Factor price, double size, string per) => (item, price.Value * size, $"{prices.Currency}/{per}", price.Source);
        (string, double, string, string) FuelRow(string name) => prices.Fuels[name].Basis switch
        {
            FuelBasis.MassAsFired => Row(name, prices.Fuels[name], 1e3, "t"),
            FuelBasis.NormalVolume => Row(name, prices.Fuels[name], 1, "Nm3"),
            var heat => Row(name, prices.Fuels[name], 1e9, heat == FuelBasis.LowerHeat ? "GJ LHV" : "GJ HHV"),
        };
        return
        [
            .. plants.Where(plant => plant.Cost.Fuel > 0).Select(plant => plant.Used.Fuel!.Name).Distinct().Select(FuelRow),
            Row("electricity", prices.Electricity!, 3.6e6, "kWh"),
            .. plants.Where(plant => plant.Used.Diesel > 0).Take(1).Select(_ => Row("diesel", prices.Diesel!, 1e-3, "l")),
            .. plants.Where(plant => plant.Scenario.Finance.Staff > 0).Take(1).Select(_ => Row("wage", prices.Wage!, 3600, "h")),
            Row("feed", prices.Feed!, 1e3, "t"),
            .. plants.Select(plant => plant.Scenario.Finance.DryFeedPrice).OfType<Factor>().Distinct().Select(price => Row("dry feed", price, 1e3, "t")),
        ];
    }

    private static IEnumerable<(string Use, string Pollutants, string Source)> FactorsOf(PlantResult plant)
    {
        string Use(EmissionSource source) => EmissionBlocks.Label(source) + (source <= EmissionSource.Combustion ? $": {plant.Used.Fuel?.Name}" : "");
        return EmissionBlocks.Sources.Select(source => (Use: Use(source), Set: plant.Emitted.FactorsOf(source)))
            .Concat(plant.Scenario.EmissionFactors.Potentials.Select(potential => (Use: $"Impact: {potential.Key.ToKebabCase()}", Set: potential.Value)))
            .SelectMany(each => each.Set.Factors.GroupBy(factor => factor.Value.Source, factor => factor.Key).Select(group => (each.Use, string.Join(", ", group), group.Key)));
    }
}
