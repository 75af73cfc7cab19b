namespace PelletTwin.Adapters.Tables;

/// <param name="Heading">As written, such as <c>Load (kN)</c>.</param>
/// <param name="Name">Without the unit.</param>
/// <param name="Unit">From the heading or a row of units; empty if there is none.</param>
/// <param name="Labels">What other header rows say of the column, such as a description or a specimen's name.</param>
internal sealed record Column(int Index, string Heading, string Name, string Unit, IReadOnlyList<string> Labels)
{
    public override string ToString() => Heading.Length > 0 ? Words.Quote(Heading) : $"column {Index + 1}";
}

/// <summary>Makes sense of the rows above a table's data: titles, group names, column names and units.</summary>
internal static class Header
{
    private const int DeepestHeader = 5;

    /// <param name="above">The rows before the data, in file order.</param>
    /// <param name="width">How many columns the data has.</param>
    /// <param name="namesColumns">Recognises the row of names for certain, where the caller can.</param>
    public static List<Column> Read(IReadOnlyList<Row> above, int width, Func<Row, bool>? namesColumns = null)
    {
        var near = above.TakeLast(DeepestHeader).ToList();
        var units = near.Skip(1).TakeLast(3).LastOrDefault(row => IsUnits(row) && IsWide(near[near.IndexOf(row) - 1], width));
        var candidates = near.TakeWhile(row => !ReferenceEquals(row, units)).ToList();
        var names = candidates.LastOrDefault(row => IsWide(row, width) && namesColumns?.Invoke(row) == true)
            ?? (units is null ? Enumerable.Reverse(candidates).MaxBy(row => Math.Min(width, row.Cells.Where(cell => cell.Length > 0 && !NumberText.IsNumber(cell)).Distinct().Count())) : candidates[^1]);
        var labels = near.Where(row => !ReferenceEquals(row, names) && !ReferenceEquals(row, units) && row.Cells.Length >= width).ToList();
        return [.. Enumerable.Range(0, Math.Max(width, names?.Cells.Length ?? 0)).Select(index => ColumnAt(index, names, units, labels))];
    }

    /// <summary>The column that a user means by a name or a number counted from 1, or null.</summary>
    public static Column? Find(this IReadOnlyList<Column> columns, string wanted) =>
        Names.Matching(columns, wanted, column => [column.Heading, column.Name, .. column.Labels]).FirstOrDefault()
        ?? (int.TryParse(wanted, out var number) ? columns.FirstOrDefault(column => column.Index == number - 1) : null);

    public static string Suggest(this IReadOnlyList<Column> columns, string wanted) =>
        Input.Spelling.Suggest(wanted, columns.Select(column => column.Heading).Where(heading => heading.Length > 0));

    public static string TooManyCells(int cells, int headings) =>
        $"this row has {cells} cells under {headings} headings. If commas are both the decimal mark and the separator, export the file again with semicolons.";

    private static bool IsWide(Row row, int width) => 2 * row.Filled >= Math.Min(width, row.Cells.Length + 1) && row.Cells.Length >= Math.Min(2, width);

    private static bool IsUnits(Row row)
    {
        var units = row.Cells.Count(cell => UnitText.IsBracketed(cell) || UnitText.IsKnown(cell));
        return 2 * units >= row.Filled && !row.Cells.Any(cell => NumberText.IsNumber(cell) && cell != "1");
    }

    private static Column ColumnAt(int index, Row? names, Row? units, List<Row> labels)
    {
        var heading = (names?[index] ?? "").ReplaceLineEndings(" ");
        heading = index == 0 ? heading.TrimStart('#', ' ') : heading;
        var (name, unit) = UnitText.Split(heading);
        var stated = UnitText.Unbracket(units?[index] ?? "");
        (name, unit) = stated is "" or "-" ? (name, unit) : (UnitText.IsKnown(unit) && heading.EndsWith(')') ? name : heading, stated);
        return new Column(index, heading, name, unit, [.. labels.Select(row => row[index]).Where(label => label.Length > 0)]);
    }
}
