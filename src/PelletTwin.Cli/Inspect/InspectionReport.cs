using PelletTwin.Cli.Output;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Inspect;

/// <summary>Lays an inspection out for reading.</summary>
internal static class InspectionReport
{
    private const int MostKindsOfFile = 5;

    public static Report Of(Inspection found, string name, bool isZoneStated) => new(name, [.. Blocks(found, isZoneStated)]);

    private static IEnumerable<ReportBlock> Blocks(Inspection found, bool isZoneStated)
    {
        if (found.Tags.Count > 0)
        {
            var (first, last) = (found.Tags.Min(tag => tag.First), found.Tags.Max(tag => tag.Last));
            yield return new Lead($"{found.Tags.Count:N0} {(found.Tags.Count == 1 ? "tag" : "tags")} with {found.Tags.Sum(tag => tag.Samples):N0} good samples, "
                + $"from {Show(first)} to {Show(last)} UTC ({(last - first).InWords()}).");
        }

        foreach (var alike in found.Files.GroupBy(file => file with { Name = "", Rows = 0 }).Take(MostKindsOfFile))
        {
            yield return Describe(alike.Key, [.. alike], isZoneStated);
        }

        if (found.ChangeOnly)
        {
            yield return new Paragraph("Values seem to be logged only when they change, so a replay holds each until the next. Set change-only under 'recordings' to overrule this.");
        }

        yield return new Table("", ["Tag", "Unit", "Samples", "Bad", "Every", "Lowest", "Mean", "Highest"], [.. found.Tags.Select(tag => (object?[])
            [tag.Name, tag.Unit ?? "", tag.Samples, tag.Bad, tag.PeriodS is { } period ? TimeSpan.FromSeconds(period).InWords() : null, tag.Min, tag.Mean, tag.Max])]);
        if (found.WithoutNumbers.Count > 0)
        {
            yield return new Paragraph($"No good number in: {string.Join(", ", found.WithoutNumbers.Take(30))}{(found.WithoutNumbers.Count > 30 ? " and more" : "")}.");
        }

        yield return found.GapCount == 0 ? new Paragraph("There are no gaps.") : new Table(
            found.GapCount > found.Gaps.Count ? $"The longest of {found.GapCount:N0} gaps" : "Gaps",
            ["From (UTC)", "To (UTC)", "Length"],
            [.. found.Gaps.Select(gap => (object?[])[Show(gap.From), Show(gap.To), (gap.To - gap.From).InWords()])]);
        foreach (var warning in found.Warnings)
        {
            yield return new Warning(warning);
        }
    }

    private static KeyFigures Describe(FileSummary kind, List<FileSummary> files, bool isZoneStated) => new(
    [
        ("File", files.Count == 1 ? files[0].Name : $"{files[0].Name} and {files.Count - 1:N0} more like it"),
        ("Format", kind.Format),
        ("Layout", kind.Layout),
        ("Rows", $"{files.Sum(file => file.Rows):N0}, {kind.Order}"),
        ("Times", (kind.DateOrder is { } order ? $"{order} dates; " : "") + (kind.Timezone is null ? "each is in UTC or states its offset"
            : isZoneStated ? $"local, read as {kind.Timezone}" : "no zone is stated, so they are shown as UTC; give --timezone if they are local")),
    ]);

    private static string Show(DateTime time) => $"{time:yyyy-MM-dd HH:mm:ss}";
}
