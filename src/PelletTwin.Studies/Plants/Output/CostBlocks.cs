using PelletTwin.Reports;

namespace PelletTwin.Studies.Plants.Output;

internal static class CostBlocks
{
    public static IEnumerable<ReportBlock> Of(PlantResult plant)
    {
        var (cost, money) = (plant.Cost, PlantFigures.Currency(plant));
        var parts = cost.Parts.Where(part => part.Amount > 0).OrderByDescending(part => part.Amount).ToList();
        var motors = plant.Equipment.Where(item => item.Power > 0).OrderByDescending(item => item.Power).ToList();
        return
        [
            new Heading("Cost"),
            new BarChart("Cost of a tonne", $"{money}/t", parts.ConvertAll(part => part.Name), [("Cost", parts.ConvertAll(part => cost.PerTonne(part.Amount)))]),
            new Table(
                "Cost by kind",
                ["Kind", $"{money}/t", $"{money} a year", "Share (%)"],
                [.. parts.Append((Name: "Total", Amount: cost.Total)).Select(part => (object?[])[part.Name, cost.PerTonne(part.Amount), part.Amount, 100 * part.Amount / cost.Total])]),
            new Table(
                "Equipment",
                ["Item", $"Price ({money})", $"Installed ({money})", "Life (years)", $"Capital ({money} a year)", "Power (kW)", "Diesel (l/h)", "Source of the price"],
                [.. plant.Equipment.Select(item => (object?[])
                    [item.Name, item.Price.Amount, item.InstalledCost, item.Life, cost.CapitalOf(item), item.Power / 1e3, 3.6e6 * item.Diesel, item.Price.Source])]),
            new BarChart("Electricity by user", "kWh/t", motors.ConvertAll(item => item.Name), [("Electricity", motors.ConvertAll(item => item.Power / plant.Scenario.Pellets / 3600))]),
        ];
    }
}
