using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>The tags on the rows that share their keys, one for each column of values.</summary>
internal sealed record RowSeries(Tag[] Tags)
{
    public TimeTrail Trail { get; } = new();

    public string?[] CellUnits { get; } = new string?[Tags.Length];

    public bool IsWanted { get; } = Array.Exists(Tags, tag => tag.IsWanted);
}

/// <summary>Names the tags of a table's rows, without allocating for a row whose keys have been seen.</summary>
internal sealed class RowTags(TableFile file, Layout layout, TagList tags)
{
    private readonly Dictionary<string, RowSeries> byKeys = [];
    private readonly int[] keyColumns = [.. layout.Keys.Select(key => key.Index)];
    private readonly HashSet<string> repeatedHeadings =
        [.. layout.Values.CountBy(value => value.Column.Heading.ToUpperInvariant()).Where(heading => heading.Value > 1).Select(heading => heading.Key)];

    private char[] joined = new char[256];

    public RowSeries Of(RowReader row)
    {
        var length = 0;
        foreach (var column in keyColumns)
        {
            var key = row[column];
            if (length + key.Length >= joined.Length)
            {
                Array.Resize(ref joined, 2 * (length + key.Length));
            }

            key.CopyTo(joined.AsSpan(length));
            length += key.Length;
            joined[length++] = '\n';
        }

        var lookup = byKeys.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(joined.AsSpan(0, length), out var series))
        {
            lookup[joined.AsSpan(0, length)] = series = Create(row.Keep());
        }

        return series;
    }

    // PI prefixes its server, SCADA systems a folder, and OPC UA a namespace.
    private static IEnumerable<string> WithoutPath(string name) => name.LastIndexOfAny(['\\', '/', '|', '=']) is >= 0 and var cut && cut < name.Length - 1 ? [name[(cut + 1)..]] : [];

    private RowSeries Create(Row row)
    {
        string[] keys = [.. keyColumns.Select(column => row[column]).Where(key => key.Length > 0)];
        return new RowSeries([.. layout.Values.Select(value =>
        {
            var column = value.Column;
            string[] parts = layout.IsLong && keys.Length > 0 && (ColumnWords.Value.Has(column.Name) || layout.Start.Columns[0].Heading != "name") ? keys : [.. PartsOf(column), .. keys];
            string[] aliases = [.. parts.Append(column.Name).SelectMany(WithoutPath), .. layout.IsLong ? [UnitText.Split(parts[0]).Name] : column.Labels.Prepend(column.Name)];
            var tag = tags.Get(parts, aliases, file.Name, row.Line);
            tag.Unit = layout.Units is { } units ? row[units.Index] : UnitText.IsKnown(column.Unit) && !column.Heading.EndsWith(column.Unit, StringComparison.Ordinal) ? column.Unit : tag.Unit;
            return tag;
        })]);
    }

    private string[] PartsOf(Column column)
    {
        var heading = column.Heading.EndsWith(" ValueY", StringComparison.Ordinal) ? column.Heading[..^" ValueY".Length] : column.Heading;
        if (heading.Length == 0)
        {
            return [column.Labels.Count > 0 ? column.Labels[0] : column.ToString()];
        }

        if (repeatedHeadings.Contains(column.Heading.ToUpperInvariant()))
        {
            // A group's name stands over its first column only.
            var group = GroupOf(column);
            var isShared = group is null || layout.Values.Count(other => other.Column.Heading == heading && GroupOf(other.Column) == group) > 1;
            return [heading, isShared ? $"(column {column.Index + 1})" : group!];
        }

        // One file for each tag.
        return layout.Values.Count == 1 && layout.Keys.Count == 0 && ColumnWords.Value.Has(column.Name) ? [heading, file.Sheet is { } sheet && file.Name.EndsWith('\'') ? sheet : Stem()] : [heading];
    }

    private string? GroupOf(Column column) => layout.Start.Columns.Take(column.Index + 1).LastOrDefault(earlier => earlier.Labels.Count > 0)?.Labels[0];

    private string Stem() => Path.GetFileNameWithoutExtension(file.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Name[..^3] : file.Name);
}
