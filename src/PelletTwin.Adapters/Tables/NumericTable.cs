using PelletTwin.Input;

namespace PelletTwin.Adapters.Tables;

/// <summary>One block of numbers under one header, held in memory. Time stamps count as seconds from the first.</summary>
internal sealed class NumericTable
{
    public const int MostValues = 20_000_000;
    private const int MostKeptRows = 200;

    private static readonly Words Missing = new("nan na null inf infinity");

    private readonly TableFile file;
    private readonly DateReader dates;
    private readonly List<Column> columns;
    private readonly List<double>[] values;
    private readonly string?[] cellUnits;
    private readonly DateTime?[] firstTimes;
    private readonly List<(int Row, string Text)>[] texts;
    private readonly List<long> lines = [];
    private readonly Findings findings = new();

    private NumericTable(TableFile file, List<Row> above, RowReader first)
    {
        (this.file, Preamble) = (file, above);
        dates = new DateReader(file, () => DateOrder.DayFirst);
        columns = Header.Read(above, first.Used);
        values = [.. columns.Select(_ => new List<double>())];
        texts = [.. columns.Select(_ => new List<(int, string)>())];
        (cellUnits, firstTimes) = (new string?[columns.Count], new DateTime?[columns.Count]);
    }

    public string Name => file.Name;

    public string? Sheet => file.Sheet;

    /// <summary>The rows above the numbers, header included.</summary>
    public IReadOnlyList<Row> Preamble { get; }

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Each row's line in the file.</summary>
    public IReadOnlyList<long> Lines => lines;

    public IEnumerable<string> Warnings => findings.All.Select(finding => finding.ToString());

    /// <summary>NaN where a cell is empty or holds text.</summary>
    public IReadOnlyList<double> this[Column column] => values[column.Index];

    public static NumericTable Read(string path, TableOptions options) => ReadAll(path, options)[0];

    /// <summary>Every block of every sheet, in file order. There is at least one.</summary>
    public static List<NumericTable> ReadAll(string path, TableOptions options)
    {
        var tables = new List<NumericTable>();
        foreach (var file in TableFile.Open(path, options))
        {
            ReadBlocks(file, tables);
        }

        return tables.Count > 0 ? tables : throw InputException.In(path, "there is no table of numbers in this file: no row holds two of them.");
    }

    /// <summary>The rows at which a column's text changes, and to what.</summary>
    public IReadOnlyList<(int Row, string Text)> TextsOf(Column column) => texts[column.Index];

    private static void ReadBlocks(TableFile file, List<NumericTable> tables)
    {
        using var rows = file.OpenRows();
        var (table, pending, count) = ((NumericTable?)null, new List<Row>(), tables.Sum(earlier => (long)earlier.lines.Count * earlier.columns.Count));
        while (rows.Read())
        {
            if (!IsData(rows))
            {
                pending.RemoveRange(0, pending.Count < MostKeptRows ? 0 : 1);
                pending.Add(rows.Keep());
                continue;
            }

            if (table is null || pending.Exists(IsHeader))
            {
                tables.Add(table = new NumericTable(file, pending, rows));
                pending = [];
            }

            table.Skip(pending);
            table.Add(rows);
            count += table.columns.Count;
            if (count > MostValues)
            {
                throw InputException.At(file.Name, rows.Line, $"a table of measurements may hold at most {MostValues:N0} values. Export fewer rows or columns.");
            }
        }

        table?.Skip(pending);
    }

    private static bool IsHeader(Row row) => row.Filled >= 2 && !Array.Exists(row.Cells, cell => IsValue(cell) || Missing.Has(cell));

    private static bool IsValue(ReadOnlySpan<char> cell) =>
        NumberText.IsNumber(cell) || TimeText.TryParse(cell, out _) || (NumberText.TrySplitUnit(cell, out _, out var unit) && UnitText.IsKnown(unit.ToString()));

    private static bool IsData(RowReader row)
    {
        var (numbers, words) = (0, 0);
        for (var i = 0; i < row.Used; i++)
        {
            if (IsValue(row[i]))
            {
                numbers++;
            }
            else if (!row[i].IsEmpty && words++ == 0 && Words.Summaries.Has(row[i].ToString()))
            {
                return false;
            }
        }

        return numbers >= 2 && (numbers >= words || numbers >= 3);
    }

    private void Skip(List<Row> rows)
    {
        foreach (var row in rows)
        {
            findings.Add("a row that is not data was left out", Name, row.Line, row.ToString());
        }

        rows.Clear();
    }

    private void Add(RowReader row)
    {
        var headings = columns.FindLastIndex(column => column.Heading.Length > 0 || column.Unit.Length > 0) + 1;
        if (headings > 1 && row.Used > headings + 1 && file.Separator == ',' && NumberText.IsNumber(row[headings + 1]))
        {
            throw InputException.At(Name, row.Line, Header.TooManyCells(row.Used, headings));
        }

        if (!row.IsTerminated && lines.Count > 0 && row.Count < headings)
        {
            findings.Add("the last row is cut short, and was left out", Name, row.Line, row.Keep().ToString());
            return;
        }

        for (var i = 0; i < columns.Count; i++)
        {
            values[i].Add(ValueOf(row, i));
        }

        lines.Add(row.Line);
    }

    private double ValueOf(RowReader row, int index)
    {
        var cell = row[index];
        if (file.Numbers.TryRead(cell, row.Line, ref cellUnits[index], out var value))
        {
            StateUnit(index, cellUnits[index]);
            return value;
        }

        if (TimeText.TryParse(cell, out var stamp))
        {
            var time = (stamp.HasDate ? dates.DayOf(stamp, cell, row.Line) : DateTime.UnixEpoch) + (stamp.TimeOfDay ?? TimeSpan.Zero) - (stamp.Offset ?? TimeSpan.Zero);
            StateUnit(index, stamp.TimeOfDay is null ? null : "s");
            var seconds = (time - (firstTimes[index] ??= time)).TotalSeconds;
            return seconds < 0 && !stamp.HasDate ? seconds + TimeSpan.SecondsPerDay : seconds;
        }

        if (!cell.IsEmpty && (texts[index] is not [.., var last] || !cell.SequenceEqual(last.Text)))
        {
            texts[index].Add((lines.Count, cell.ToString()));
        }

        return double.NaN;
    }

    private void StateUnit(int index, string? unit)
    {
        if (unit is not null && columns[index].Unit.Length == 0)
        {
            columns[index] = columns[index] with { Unit = unit };
        }
    }
}
