using PelletTwin.Adapters.Tables;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>Finds a recording's time among its columns.</summary>
internal static class TimeColumns
{
    /// <summary>One, or one before each tag where every tag has times of its own.</summary>
    public static List<TimeColumn> In(TableStart start, string? wanted)
    {
        var dated = start.Columns.Where(column => start.Mostly(column, TableStart.IsDate)).ToList();
        if (wanted is not null)
        {
            var named = start.Columns.Find(wanted) ?? throw Error(start, $"there is no time column '{wanted}'. {start.Columns.Suggest(wanted)}");
            return [dated.Contains(named) ? WithCompanions(start, named) : Numeric(start, [named]) ?? throw Error(start, $"{named} does not hold dates and times.")];
        }

        if (dated.Count == 0)
        {
            return [Numeric(start, start.Columns.Where(column => Rank(column) < int.MaxValue || column.Name.Contains("time", StringComparison.OrdinalIgnoreCase)))
                ?? throw Error(start, "no column holds dates and times. If one holds Unix times or day numbers, name it with --time-column.")];
        }

        var stride = dated.Count > 1 ? dated[1].Index - dated[0].Index : 0;
        if (stride > 1 && dated.Index().All(pair => pair.Item.Index == dated[0].Index + pair.Index * stride) && IsRepeated(start, dated, stride))
        {
            return [.. dated.Select(column => new TimeColumn(column))];
        }

        // A query's start and stop are dates too, but the same on every row.
        return [WithCompanions(start, dated.OrderBy(column => !start.Filled(column).Distinct().Skip(1).Any()).ThenBy(Rank).First())];
    }

    private static bool IsRepeated(TableStart start, List<Column> dated, int stride) =>
        dated[0].Index < stride && dated[^1].Index + 1 < start.Columns.Count && start.Columns.Count <= dated[^1].Index + stride + 1
        && !start.Columns.Any(column => ColumnWords.Tag.Has(column.Name) && start.IsText(column))
        // A logger's "time of the maximum" is no second time axis.
        && (Rank(dated[0]) == int.MaxValue || dated.TrueForAll(column => column.Name.Length == 0 || column.Heading.Contains(dated[0].Name, StringComparison.OrdinalIgnoreCase)));

    private static int Rank(Column column) => ColumnWords.Time.Rank(column.Name) is >= 0 and var rank ? rank : int.MaxValue;

    private static TimeColumn? Numeric(TableStart start, IEnumerable<Column> candidates) =>
        candidates.Where(column => start.Mostly(column, TableStart.IsNumericTime)).OrderBy(Rank).Select(column => new TimeColumn(column) { IsNumeric = true }).FirstOrDefault();

    private static TimeColumn WithCompanions(TableStart start, Column date)
    {
        var hasClock = start.Filled(date).Any(cell => TimeText.TryParse(cell, out var time) && time.TimeOfDay > TimeSpan.Zero);
        var clocks = start.Columns.Where(column => !hasClock && start.Mostly(column, cell => TimeText.TryParse(cell, out var time) && !time.HasDate));
        var clock = clocks.MinBy(column => Math.Abs(column.Index - date.Index - 0.1));
        return new TimeColumn(date)
        {
            TimeOfDay = clock,
            Milliseconds = start.Columns.FirstOrDefault(column => column.Index == (clock ?? date).Index + 1 && ColumnWords.Milliseconds.Has(column.Heading)),
            Serial = start.Columns.FirstOrDefault(column => Words.Fold(column.Heading) == "timems"),
        };
    }

    private static InputException Error(TableStart start, string problem) => InputException.At(start.File, start.Data[0].Line, problem);
}
