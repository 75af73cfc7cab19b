using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Storage.Estimates;

/// <summary>How long a line was recorded and ran in a period, and what it made and used.</summary>
internal readonly record struct Production(TimeSpan Covered, TimeSpan Running, EnergyTotals Energy)
{
    public Production Plus(Production other) => new(Covered + other.Covered, Running + other.Running, Energy.Plus(other.Energy));
}

/// <summary>Production by the quarter of an hour. Like the twin's own totals, a stage counts only the steps in which both its power and the output were known.</summary>
internal static class EnergyTable
{
    private const string InPeriod = "WHERE line = ?1 AND time > ?2 AND time <= ?3";

    private static readonly string[] Stored =
        ["covered_s", "running_s", "pellets_kg", "fuel_j", "fuel_kg", "mill_j", "mill_kg", "press_j", "press_kg", "auxiliary_j", "auxiliary_kg", "drying_j", "water_kg"];

    /// <summary>Stores the whole quarters of a period.</summary>
    public static void Summarise(Sql sql, string line, DateTimeOffset from, DateTimeOffset to) => sql.Execute(
        $"REPLACE INTO energy SELECT ?1, {SummaryTable.EndOf("?4")}, {Totals(sql)} FROM estimates {InPeriod} GROUP BY 2", line, from, to, SummaryTable.Quarter.ToNanoseconds());

    public static Production FromEstimates(Sql sql, string line, DateTimeOffset from, DateTimeOffset to) =>
        sql.Query($"SELECT {Totals(sql)} FROM estimates {InPeriod}", Read, line, from, to)[0];

    public static Production FromSummaries(Sql sql, string line, DateTimeOffset from, DateTimeOffset to) =>
        sql.Query($"SELECT {string.Join(", ", Stored.Select(column => $"total({column})"))} FROM energy {InPeriod}", Read, line, from, to)[0];

    private static string Totals(Sql sql)
    {
        var columns = new StoredColumns(sql);
        string Kilograms(EstimateColumn tonnesPerHour) => $"{columns.Expression(tonnesPerHour.Name)} * step_s / 3.6";
        string Stage(EstimateColumn kilowatts, EstimateColumn output)
        {
            var joules = $"{columns.Expression(kilowatts.Name)} * step_s * 1000";
            return $"total({joules} * ({Kilograms(output)} IS NOT NULL)), total({Kilograms(output)} * ({joules} IS NOT NULL))";
        }

        EstimateColumn[] powers = [EstimateColumns.FuelPower, EstimateColumns.MillPower, EstimateColumns.PressPower, EstimateColumns.AuxiliaryPower];
        return $"total(step_s), total(step_s * (state = 'running')), total({Kilograms(EstimateColumns.Pellets)}), "
            + $"{string.Join(", ", powers.Select(power => Stage(power, EstimateColumns.Pellets)))}, {Stage(EstimateColumns.FuelPower, EstimateColumns.Evaporation)}";
    }

    private static Production Read(Row row)
    {
        StageTotal Stage(int column) => new(row.Number(column), row.Number(column + 1));

        return new Production(
            TimeSpan.FromSeconds(row.Number(0)), TimeSpan.FromSeconds(row.Number(1)), new EnergyTotals(row.Number(2), Stage(3), Stage(5), Stage(7), Stage(9), Stage(11)));
    }
}
