using PelletTwin.Adapters.Tables;
using PelletTwin.Studies;

namespace PelletTwin.Cli.Studies;

/// <summary>Reads the data files that a study names, in any layout that the table reader knows.</summary>
internal static class StudyTables
{
    /// <summary>The first table in the file, continued by any that repeat its header, as monthly exports pasted together do.</summary>
    public static NumberTable Read(string path)
    {
        var blocks = NumericTable.ReadAll(path, TableOptions.Detect);
        var headers = HeadersOf(blocks[0]);
        var used = blocks.FindAll(block => HeadersOf(block).SequenceEqual(headers));
        var rows = used.SelectMany(block => block.Lines.Select((line, row) =>
            new NumberRow(line, [.. block.Columns.Select(column => double.IsFinite(block[column][row]) ? block[column][row] : (double?)null)])));
        string[] unused = used.Count == blocks.Count ? [] : [$"{Path.GetFileName(path)} holds further tables with other columns, which were not read."];
        return new NumberTable(path, headers, [.. rows]) { Warnings = [.. used.SelectMany(block => block.Warnings), .. unused] };
    }

    // A unit in a row of its own is joined to the heading above it.
    private static string[] HeadersOf(NumericTable table) =>
    [
        .. table.Columns.Select(column => (column.Heading.Length > 0 ? column.Heading : column.ToString())
            + (column.Unit.Length == 0 || column.Heading.Length > column.Name.Length ? "" : $" ({column.Unit})")),
    ];
}
