using PelletTwin.Adapters.Recordings;
using PelletTwin.Input.Settings;

namespace PelletTwin.Cli.Inspect;

/// <summary>What was understood of a recording. This is the shape of <c>inspect --json</c>.</summary>
/// <param name="Tags">Those with at least one good number.</param>
/// <param name="Files">Each file or sheet.</param>
/// <param name="ChangeOnly">Whether values are taken to hold until they are logged again.</param>
/// <param name="Gaps">The longest stretches with no sample of any tag.</param>
/// <param name="GapCount">How many there are in all.</param>
/// <param name="WithoutNumbers">Columns or tags that hold no good number.</param>
/// <param name="Warnings">What was left out, and why.</param>
internal sealed record Inspection(
    IReadOnlyList<TagSummary> Tags, IReadOnlyList<FileSummary> Files, bool ChangeOnly, IReadOnlyList<Gap> Gaps, long GapCount, IReadOnlyList<string> WithoutNumbers, IReadOnlyList<string> Warnings)
{
    private const int MostGapsListed = 10;
    private const int PeriodsInAGap = 5;

    public static Inspection Of(Recording recording, Action<double> progress, CancellationToken cancellation)
    {
        var tags = recording.Tags.All.Where(tag => tag.Good > 0).ToList();
        var (gaps, count) = tags.Count == 0 ? ([], 0) : FindGaps(recording, tags, progress, cancellation);
        return new Inspection(
            [.. tags.Select(tag => new TagSummary(
                tag.Name, tag.Good, Utc(tag.FirstTicks), Utc(tag.LastTicks), tag.Unit.Length > 0 ? tag.Unit : null, tag.Period?.TotalSeconds, tag.Min, tag.Mean, tag.Max, tag.Bad, tag.Repeated))],
            [.. recording.Tables.Select(Summarise)],
            recording.IsChangeOnly,
            gaps,
            count,
            [.. recording.Tags.All.Except(tags).Select(tag => tag.Name)],
            [.. recording.WarningsAbout(tags)]);
    }

    private static DateTime Utc(long ticks) => new(ticks, DateTimeKind.Utc);

    private static FileSummary Summarise(RecordedTable table) => new(
        table.File.Name,
        table.File.Format,
        table.Layout.ToString(),
        table.Rows,
        table.IsInOrder ? "oldest first" : table.IsNewestFirst ? "newest first" : "not in time order",
        table.HasLocalTimes ? table.Zone.Id : null,
        table.Dates.Order?.ToKebabCase());

    private static (List<Gap> Longest, long Count) FindGaps(Recording recording, List<Tag> tags, Action<double> progress, CancellationToken cancellation)
    {
        var (first, last) = (tags.Min(tag => tag.FirstTicks), tags.Max(tag => tag.LastTicks));
        var shortest = Math.Max(TimeSpan.TicksPerMinute, PeriodsInAGap * tags.Min(tag => tag.Period?.Ticks) ?? long.MaxValue);
        var longest = new PriorityQueue<Gap, long>();
        var (previous, count, seen) = (first, 0L, 0L);
        foreach (var point in recording.Points(cancellation).Where(point => !double.IsNaN(point.Value)))
        {
            if (point.Ticks - previous > shortest)
            {
                longest.Enqueue(new Gap(Utc(previous), Utc(point.Ticks)), point.Ticks - previous);
                if (++count > MostGapsListed)
                {
                    longest.Dequeue();
                }
            }

            previous = point.Ticks;
            if (++seen % 50_000 == 0)
            {
                progress((double)(previous - first) / Math.Max(1, last - first));
            }
        }

        return ([.. longest.UnorderedItems.Select(item => item.Element).OrderBy(gap => gap.From)], count);
    }
}

/// <summary><paramref name="Samples"/> counts good numbers, of which <paramref name="Repeated"/> share their time with an earlier one.</summary>
internal sealed record TagSummary(string Name, long Samples, DateTime First, DateTime Last, string? Unit, double? PeriodS, double Min, double Mean, double Max, long Bad, long Repeated);

/// <summary><paramref name="Timezone"/> is null when the file's times carry their own offset.</summary>
internal sealed record FileSummary(string Name, string Format, string Layout, long Rows, string Order, string? Timezone, string? DateOrder);

internal sealed record Gap(DateTime From, DateTime To);
