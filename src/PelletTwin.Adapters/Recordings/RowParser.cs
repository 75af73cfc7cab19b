using NodaTime;
using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

internal enum RowOutcome
{
    Data,
    NoTime,
    LeftOut,
}

/// <summary>Turns the rows under one header into points.</summary>
internal sealed class RowParser(RecordedTable table, Layout layout, TagList tags, Findings findings)
{
    private readonly TableFile file = table.File;
    private readonly TimeColumn[] times = [.. layout.Times];
    private readonly ValueColumn[] values = [.. layout.Values];
    private readonly int[] timeOfValue = [.. layout.Values.Select(value => layout.Times.Index().First(time => ReferenceEquals(time.Item, value.Time)).Index)];
    private readonly long[] ticks = new long[layout.Times.Count];
    private readonly TimeTrail[] trails = [.. layout.Times.Select(_ => new TimeTrail())];
    private readonly Stamp?[] stamps = new Stamp?[layout.Times.Count];
    private readonly Point[] points = new Point[layout.Values.Count];
    private readonly LocalClock clock = new(layout.Times[0].IsUtc ? DateTimeZone.Utc : table.Zone);
    private readonly RowTags rowTags = new(table.File, layout, tags);
    private readonly QualityCodes qualities = new(table.File, [.. layout.Values.Select(value => value.Quality).OfType<Column>().Distinct()]);
    private readonly bool isLong = layout.IsLong;
    private readonly bool statesUtc = layout.Times[0].IsUtc;
    private RowSeries? previous;
    private bool wasRepeated;
    private int count;

    public Layout Layout => layout;

    /// <summary>Whether text in place of a number is noted on its tag.</summary>
    public bool NotesText { get; init; }

    public ReadOnlySpan<Point> Points => points.AsSpan(0, count);

    public RowOutcome Parse(RowReader row)
    {
        if (ReadStamps(row) is var outcome and not RowOutcome.Data)
        {
            return outcome;
        }

        if (Damage(row) is { } damage)
        {
            findings.Add(damage, file.Name, row.Line, row.Keep().ToString());
            return RowOutcome.LeftOut;
        }

        // WinCC logs its own starts and stops as tags such as $RT_OFF$.
        if (isLong && row[layout.Keys[0].Index] is ['$', .., '$'])
        {
            return RowOutcome.LeftOut;
        }

        var series = rowTags.Of(row);
        Resolve(series);
        count = 0;
        for (var i = 0; i < values.Length && series.IsWanted; i++)
        {
            if (series.Tags[i].IsWanted && stamps[timeOfValue[i]] is not null && ValueOf(row, series, i) is { } value)
            {
                points[count++] = new Point(ticks[timeOfValue[i]], series.Tags[i].Index, value);
            }
        }

        return RowOutcome.Data;
    }

    private string? Damage(RowReader row) =>
        row.Used > layout.Width && NumberText.IsNumber(row[row.Used - 1]) ? "a row with more cells than the header was left out"
        : !row.IsTerminated && row.Count < layout.Width && row.Count < layout.Start.Data[0].Cells.Length ? "the last row is cut short, and was left out"
        : null;

    private RowOutcome ReadStamps(RowReader row)
    {
        var outcome = RowOutcome.NoTime;
        for (var i = 0; i < times.Length; i++)
        {
            stamps[i] = null;
            if (!times[i].TryRead(row, table.Dates, out var time, out var offset))
            {
                continue;
            }

            table.HasLocalTimes |= offset is null && !statesUtc;
            stamps[i] = offset is { } known ? Stamp.At(time.Ticks - known.Ticks) : clock.ToUtc(time);
            outcome = stamps[i] is not null || outcome == RowOutcome.Data ? RowOutcome.Data : RowOutcome.LeftOut;
            if (stamps[i] is null)
            {
                findings.Add(
                    $"a time that the clocks skipped in {clock.Zone.Id} was left out (if the logger ignores summer time, set its timezone to an offset such as UTC+01:00)",
                    file.Name, row.Line, row[times[i].Column.Index]);
            }
        }

        return outcome;
    }

    // Rows that mix their tags run in time order as a whole. Where each tag has a block of rows, time starts afresh with each block.
    private void Resolve(RowSeries series)
    {
        if (wasRepeated && !ReferenceEquals(series, previous) && series.Trail.IsEmpty)
        {
            trails[0].Break();
        }

        (wasRepeated, previous) = (ReferenceEquals(series, previous), series);
        for (var i = 0; i < times.Length; i++)
        {
            if (stamps[i] is not { } stamp)
            {
                continue;
            }

            var isKeyed = layout.Keys.Count > 0;
            ticks[i] = stamp.Early == stamp.Late ? stamp.Early
                : trails[i].Choose(stamp, trails[i].HasPassed(stamp, neverRepeats: !isKeyed) || (isKeyed && series.Trail.HasPassed(stamp, neverRepeats: true)));
            trails[i].Follow(ticks[i]);
        }

        series.Trail.Follow(ticks[0]);
    }

    private double? ValueOf(RowReader row, RowSeries series, int index)
    {
        var (column, _, quality) = values[index];
        var cell = row[column.Index];
        if (!cell.IsEmpty && quality is not null && !qualities.IsGood(row[quality.Index], quality))
        {
            return double.NaN;
        }

        if (file.Numbers.TryRead(cell, row.Line, ref series.CellUnits[index], out var value))
        {
            if (series.CellUnits[index] is { } unit)
            {
                series.Tags[index].Unit = unit;
            }

            return value;
        }

        if (cell.IsEmpty || ColumnWords.MeansEmpty(cell))
        {
            return isLong ? double.NaN : null;
        }

        if (NotesText)
        {
            var tag = series.Tags[index];
            (tag.Unreadable ??= new Finding($"text in place of a number for {Words.Quote(tag.Name)} counts as a bad sample", file.Name, row.Line, Words.Quote(cell))).Count++;
        }

        return double.NaN;
    }
}
