using NodaTime;
using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>One file or sheet of a recording, and what the checking pass found in it.</summary>
internal sealed class RecordedTable
{
    public RecordedTable(TableFile file, RecordingOptions options, Func<DateOrder?> otherFilesOrder)
    {
        (File, Options) = (file, options);
        var layout = Layout.Of(TableStart.Of(file, options.TimeColumn), options.TimeColumn);

        // A folder may hold thousands of files, so the sampled rows are not kept.
        Layout = layout with { Start = layout.Start with { Data = [layout.Start.Data[0]] } };
        var shown = layout.Times[0].OrderShownBySerials(layout.Start.Data) ?? Layout.CustomaryOrder;
        Dates = new DateReader(file, () => shown ?? otherFilesOrder());
    }

    public TableFile File { get; }

    public RecordingOptions Options { get; }

    public Layout Layout { get; }

    public DateReader Dates { get; }

    public DateTimeZone Zone => Options.Zone ?? DateTimeZone.Utc;

    public bool HasLocalTimes { get; set; }

    public long Rows { get; private set; }

    /// <summary>A later pass stops here, since a logger may still be adding rows.</summary>
    public long LastLine { get; private set; }

    public long FirstTicks { get; private set; } = long.MaxValue;

    public long LastTicks { get; private set; }

    public bool IsInOrder { get; private set; } = true;

    public bool IsNewestFirst => !IsInOrder && !HasRisen;

    private bool HasRisen { get; set; }

    public void Count(ReadOnlySpan<Point> row, long line)
    {
        (Rows, LastLine) = (Rows + 1, line);
        foreach (var point in row)
        {
            IsInOrder &= point.Ticks >= LastTicks;
            HasRisen |= point.Ticks > FirstTicks;
            (FirstTicks, LastTicks) = (Math.Min(FirstTicks, point.Ticks), Math.Max(LastTicks, point.Ticks));
        }
    }
}
