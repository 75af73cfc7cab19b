using PelletTwin.Adapters.Tables;
using PelletTwin.Input;

namespace PelletTwin.Cli.Lab;

/// <summary>A table that a person typed, such as a sieve stack, whose rows mix words and numbers.</summary>
internal sealed class SmallTable
{
    private const int MostRows = 900;

    private readonly TableFile file;

    /// <summary>The header is whatever stands above the first row of data. Rows of totals are left out.</summary>
    public SmallTable(string path, TableOptions options, Func<Row, bool> startsData)
    {
        file = TableFile.Open(path, options)[0];
        var rows = file.Head();
        var first = rows.FindIndex(row => startsData(row));
        if (first <= 0 || rows.Count > MostRows)
        {
            throw InputException.In(Name, first < 0 ? "there is no table of numbers in this file." : first == 0 ? "the columns need headings." : $"this table may have at most {MostRows} rows.");
        }

        HeaderLine = rows[first - 1].Line;
        Columns = Header.Read(rows[..first], Array.FindLastIndex(rows[first].Cells, cell => cell.Length > 0) + 1);
        Rows = [.. rows.Skip(first).Where(row => !row.Cells.Any(Words.Summaries.Has))];
        var headings = Columns.Last(column => column.Heading.Length > 0).Index + 1;
        if (file.Separator == ',' && Rows.FirstOrDefault(row => NumberText.IsNumber(row[headings])) is { } wide)
        {
            throw Error(wide, Header.TooManyCells(wide.Cells.Length, headings));
        }
    }

    public string Name => file.Name;

    public long HeaderLine { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Row> Rows { get; }

    public static bool IsValue(string cell) => NumberText.IsNumber(cell) || (NumberText.TrySplitUnit(cell, out _, out var unit) && UnitText.IsKnown(unit.ToString()));

    /// <summary>A cell's number, with its own unit or else its column's.</summary>
    public (double Value, string Unit) Read(Row row, Column column)
    {
        string? unit = null;
        return file.Numbers.TryRead(row[column.Index], row.Line, ref unit, out var value) && double.IsFinite(value)
            ? (value, unit ?? column.Unit)
            : throw Error(row, row[column.Index].Length == 0 ? $"{column} is empty." : $"{column} holds {Words.Quote(row[column.Index])}, which is not a number.");
    }

    public string UnitOf(Column column) => column.Unit.Length > 0
        ? column.Unit
        : Rows.Select(row => IsValue(row[column.Index]) ? Read(row, column).Unit : "").FirstOrDefault(unit => unit.Length > 0, "");

    public InputException Error(Row row, string problem) => InputException.At(Name, row.Line, problem);

    public InputException Error(string problem) => InputException.At(Name, HeaderLine, problem);
}
