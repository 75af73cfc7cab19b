using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>Finds the quality columns of a wide table.</summary>
internal static class QualityColumns
{
    /// <summary>The quality column of each column that has one.</summary>
    public static Dictionary<Column, Column> In(TableStart start, List<Column> columns)
    {
        var byName = columns.ToLookup(column => Words.Fold(column.Name));
        var bare = columns.Where(column => ColumnWords.Quality.Has(column.Heading) && HoldsQualities(start, column)).ToList();
        var found = new Dictionary<Column, Column>();
        foreach (var (place, column) in columns.Index())
        {
            if (bare.Contains(column))
            {
                var owners = bare.Count == 1 ? columns.Where(other => other != column) : columns.Take(place).TakeLast(1);
                owners.ToList().ForEach(owner => found.TryAdd(owner, column));
            }
            else if (column.Heading.TrimEnd(')', ']') is var heading && heading.LastIndexOfAny([' ', '_', '.', ':', '/', '(', '[']) is > 0 and var cut
                && ColumnWords.Quality.Has(heading[cut..]) && byName[Words.Fold(heading[..cut])].FirstOrDefault() is { } owner

                // "Fan status" may be a signal of its own, and Q may be a flow.
                && (Words.Fold(heading[cut..]) is "quality" or "validity" || HoldsQualities(start, column)))
            {
                found[owner] = column;
            }
        }

        return found;
    }

    public static bool HoldsQualities(TableStart start, Column column) =>
        start.Filled(column).Any(cell => cell == "192" || QualityCodes.IsGoodWord(cell)) && start.Mostly(column, cell => cell is "192" or "0" || !NumberText.IsNumber(cell));
}
