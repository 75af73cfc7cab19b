using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Tables;
using PelletTwin.Input;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Press.Compaction;

namespace PelletTwin.Cli.Press;

/// <summary>One material's densities from a table. The bulk density is that of a row at no pressure, if there is one.</summary>
internal sealed record DensitySeries(string Name, IReadOnlyList<CompactionPoint> Points, double? BulkDensity, string Columns, IReadOnlyList<string> Warnings);

/// <summary>Reads a table of density against pressure. Materials may stand side by side, or one under another beside their names.</summary>
internal static class DensityTable
{
    private static readonly Dimension Density = new("density", [.. Dimensions.Density.Units, new Unit("g/cc", 1e3).Or("g/ml", "kg/l", "kg/dm3")]);
    private static readonly Words Scatter = new("sd std stdev deviation error uncertainty"), OtherDensities = new("particle true solid");

    /// <summary>Empty when the file is not such a table.</summary>
    public static List<DensitySeries> Read(string path, TableOptions options)
    {
        var tables = NumericTable.ReadAll(path, options);
        if (!Holds(tables.MaxBy(table => table.Lines.Count)!))
        {
            return [];
        }

        var (all, file) = (tables.Where(Holds).SelectMany(SeriesIn).ToList(), Path.GetFileNameWithoutExtension(path));
        return all.ConvertAll(series => series with { Name = all.Count == 1 ? file : $"{file}: {series.Name}" });
    }

    // A machine's export may carry a computed density too, and is still a load file.
    private static bool Holds(NumericTable table) =>
        Pressures(table).Count > 0 && Densities(table).Count > 0 && !(Has(table, Measurand.Load) && Has(table, Measurand.Displacement));

    private static bool Has(NumericTable table, Measurand what) => table.Columns.Any(column => what.UnitOf(column.Unit) is not null && what.Names.OccursIn(column.Name));

    private static bool IsScatter(Column column) => column.Name.Contains('±', StringComparison.Ordinal) || column.Name.Split(' ', '_', '.').Any(Scatter.Has);

    private static List<Column> Pressures(NumericTable table) => [.. table.Columns.Where(column => Measurand.Pressure.UnitOf(column.Unit) is not null && !IsScatter(column))];

    // A column that never changes states a property of the material, and is no curve.
    private static List<Column> Densities(NumericTable table) =>
    [
        .. table.Columns.Where(column =>
            Density.Find(column.Unit) is not null && !IsScatter(column) && !OtherDensities.OccursIn(column.Name) && table[column].Where(double.IsFinite).Distinct().Skip(1).Any()),
    ];

    private static IEnumerable<DensitySeries> SeriesIn(NumericTable table)
    {
        var (pressures, densities) = (Pressures(table), Densities(table));
        var names = table.Columns.Where(column => !table[column].Any(double.IsFinite)).Select(table.TextsOf).FirstOrDefault(texts => texts.Count > 1 && 2 * texts.Count <= table.Lines.Count) ?? [];
        var groups = Enumerable.Range(0, table.Lines.Count).GroupBy(row => names.LastOrDefault(start => start.Row <= row).Text).ToList();
        foreach (var (density, rows) in densities.SelectMany(column => groups.Select(rows => (column, rows))))
        {
            var pressure = pressures.LastOrDefault(column => column.Index < density.Index) ?? pressures[0];
            var points = rows.Where(row => double.IsFinite(table[pressure][row] + table[density][row])).Select(row => PointAt(table, row, pressure, density)).ToList();
            var ignored = table.Columns.Except(pressures.Concat(densities))
                .Where(column => !IsScatter(column) && rows.Select(row => table[column][row]).Where(double.IsFinite).Distinct().Skip(1).Any()).ToList();
            yield return new DensitySeries(
                string.Join(", ", new[] { table.Sheet, rows.Key, densities.Count > 1 ? density.Name : null }.OfType<string>()),
                [.. points.Where(point => point.Pressure > 0).OrderBy(point => point.Pressure)],
                points.Where(point => point.Pressure == 0).Select(point => (double?)point.Density).Average(),
                $"pressure {Words.Quote(pressure.Name)} in {pressure.Unit}, density {Words.Quote(density.Name)} in {density.Unit}",
                [
                    .. table.Warnings,
                    .. points.Count < rows.Count() ? [$"{table.Name}: {rows.Count() - points.Count} of the rows under {density} lack a number, and were left out."] : Array.Empty<string>(),
                    .. ignored.Take(1).Select(column => $"{table.Name}: {column} changes from row to row, but all of these rows are fitted together."),
                ]);
        }
    }

    private static CompactionPoint PointAt(NumericTable table, int row, Column pressure, Column density) =>
        new CompactionPoint(Measurand.Pressure.UnitOf(pressure.Unit)!.ToSi(table[pressure][row]), Density[density.Unit].ToSi(table[density][row])) is { Pressure: >= 0, Density: >= 1 and <= 25_000 } point
            ? point
            : throw InputException.At(table.Name, table.Lines[row], $"{table[density][row]} {density.Unit} at {table[pressure][row]} {pressure.Unit} cannot be. Check the numbers and their units.");
}
