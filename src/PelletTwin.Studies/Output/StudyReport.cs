using PelletTwin.Reports;

namespace PelletTwin.Studies.Output;

/// <summary>Lays out a study: the answer, then its warnings, breakdown, sweep and assumptions.</summary>
internal static class StudyReport
{
    public static Report Of(StudyOutcome outcome)
    {
        var result = outcome.Result;
        List<ReportBlock> blocks = [new Lead(result.Answer)];
        if (result.Figures.Count > 0)
        {
            blocks.Add(new KeyFigures([.. result.Figures.Select(figure => (figure.Label, Show(figure)))]));
        }

        blocks.AddRange(result.Warnings.Distinct().Select(warning => new Warning(warning)));
        if (result.Details.Count > 0)
        {
            blocks.Add(new Table("Results", ["Quantity", "Value", "Unit"], [.. result.Details.Select(figure => (object?[])[figure.Label, Known(figure), figure.Unit])]));
        }

        blocks.AddRange(result.Blocks);
        blocks.AddRange(outcome.Sweep is { } sweep ? SweepBlocks.Of(sweep, result.Warnings) : []);
        if (result.Assumptions.Count > 0)
        {
            blocks.AddRange([new Heading("Assumptions"), .. result.Assumptions.Select(assumption => new Paragraph(assumption))]);
        }

        return new Report(outcome.Title, blocks);
    }

    private static double? Known(Figure figure) => double.IsFinite(figure.Value) ? figure.Value : null;

    private static string Show(Figure figure) => Known(figure) switch
    {
        null => "not known",
        >= 100 or <= -100 => $"{figure.Value:N0} {figure.Unit}".TrimEnd(),
        _ => $"{figure.Value:G3} {figure.Unit}".TrimEnd(),
    };
}
