using PelletTwin.Adapters.Tables;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>A recording's header and first rows of data.</summary>
internal sealed record TableStart(string File, IReadOnlyList<Row> Above, IReadOnlyList<Column> Columns, IReadOnlyList<Row> Data)
{
    public static TableStart Of(TableFile file, string? timeColumn)
    {
        var head = file.Head();
        var first = FirstData(head, row => Array.Exists(row.Cells, IsDate));
        first = first < 0 ? FirstData(head, row => Array.Exists(row.Cells, IsNumericTime)) : first;
        if (first < 0)
        {
            throw InputException.In(file.Name, head.Exists(row => Array.Exists(row.Cells, NumberText.IsNumber))
                ? "no column holds dates and times, such as 2026-03-09 08:15:00. Times of day or seconds from the start are not enough."
                : "there are no rows of data: no row holds a date and a number.");
        }

        // A header that comes again may bring other columns.
        var data = head.Skip(first).TakeWhile(row => !Array.Exists(row.Cells, ColumnWords.Time.Has)).Where(row => Array.Exists(row.Cells, cell => IsDate(cell) || IsNumericTime(cell)));
        return Under(file.Name, head[..first], [.. data.DefaultIfEmpty(head[first])], timeColumn);
    }

    public static TableStart Under(string file, IReadOnlyList<Row> above, IReadOnlyList<Row> data, string? timeColumn)
    {
        bool NamesColumns(Row row) => Array.Exists(row.Cells, cell => cell == timeColumn || (cell is not "TS" && ColumnWords.Time.Has(UnitText.Split(cell).Name)));
        var width = data.Select(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1).Max();
        var start = new TableStart(file, above, Header.Read([.. above.Where(row => !IsAnnotation(row))], width, NamesColumns), data);
        return start with { Columns = [.. start.Columns.Select(start.NamedOverItsTimes)] };
    }

    public static bool IsDate(string cell) => cell.Length >= 6 && TimeText.TryParse(cell, out var time) && time.HasDate;

    public static bool IsNumericTime(string cell) => NumberText.Parse(cell, out var number) != NumberForm.NotANumber && TimeColumn.FromNumber(number) is not null;

    /// <summary>InfluxDB's rows above the header.</summary>
    public static bool IsAnnotation(Row row) => row[0] is "#group" or "#datatype" or "#default";

    /// <summary>Whether most of the column's filled cells pass a test.</summary>
    public bool Mostly(Column column, Func<string, bool> test) => Filled(column).Take(100).ToList() is { Count: > 0 } cells && 2 * cells.Count(test) > cells.Count;

    public IEnumerable<string> Filled(Column column) => Data.Select(row => row[column.Index]).Where(cell => cell.Length > 0);

    public bool IsText(Column column) => Mostly(column, cell => !IsNumeric(cell) && !ColumnWords.MeansEmpty(cell) && !TimeText.TryParse(cell, out _));

    public bool HasNumbers(Column column) => Filled(column).Any(IsNumeric);

    // PI DataLink gives each tag a column of times and one of values, with its name over the first.
    private Column NamedOverItsTimes(Column column) =>
        column is { Heading: "", Index: > 0 } && Columns[column.Index - 1] is { Heading: not "" } times && !ColumnWords.Time.Has(times.Name) && Mostly(times, IsDate) && HasNumbers(column)
            ? times with { Index = column.Index, Labels = [] }
            : column;

    private static bool IsNumeric(string cell) => NumberText.IsNumber(cell) || (NumberText.TrySplitUnit(cell, out _, out var unit) && UnitText.IsKnown(unit.ToString()));

    // Details above a table hold dates too. The data is the first stretch of dated rows that has numbers and is not a stray line, or else the longest.
    private static int FirstData(List<Row> head, Func<Row, bool> isDated)
    {
        var dated = head.ConvertAll(row => isDated(row) && !row[0].StartsWith('#'));
        var stretches = Enumerable.Range(0, head.Count).Where(i => dated[i] && (i == 0 || !dated[i - 1]))
            .Select(start => (Start: start, Rows: head.Skip(start).TakeWhile((_, i) => dated[start + i]).ToList())).ToList();
        if (stretches.Count == 0)
        {
            return -1;
        }

        var longest = stretches.MaxBy(stretch => (stretch.Rows.Exists(row => Array.Exists(row.Cells, IsNumeric)), stretch.Rows.Count));
        var dateAt = Array.FindIndex(longest.Rows[0].Cells, cell => IsDate(cell) || IsNumericTime(cell));
        bool LooksAlike(Row row) => (IsDate(row[dateAt]) || IsNumericTime(row[dateAt])) && Array.Exists(row.Cells, IsNumeric);
        bool IsHeader(int index) => index >= 0 && head[index].Filled >= 2 && !Array.Exists(head[index].Cells, IsNumeric);
        return stretches.First(stretch => stretch.Start == longest.Start
            || (stretch.Rows.Exists(LooksAlike) && (IsHeader(stretch.Start - 1) || stretch.Rows[0].Cells.Length == longest.Rows[0].Cells.Length && !IsHeader(longest.Start - 1)))).Start;
    }
}
