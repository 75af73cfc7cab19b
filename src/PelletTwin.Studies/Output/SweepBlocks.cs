using PelletTwin.Reports;
using PelletTwin.Studies.Sweeps;

namespace PelletTwin.Studies.Output;

/// <summary>A sweep as one table and a chart for each figure.</summary>
internal static class SweepBlocks
{
    /// <summary>Warnings that the report has already given are not repeated.</summary>
    public static IEnumerable<ReportBlock> Of(SweepResult sweep, IReadOnlyList<string> warned) =>
    [
        new Heading($"Sweep of {string.Join(" and ", sweep.Inputs.Select(input => input.Path))}"),
        Tabulate(sweep),
        .. sweep.Cases.SelectMany(swept => swept.Result.Warnings.Except(warned).Take(1).Select(warning => (swept.Values, Text: warning)))
            .DistinctBy(warning => warning.Text).Take(5).Select(warning => new Warning($"At {string.Join(", ", warning.Values)}: {warning.Text}")),
        .. sweep.Shown.Select(figure => Plot(sweep, figure)),
    ];

    private static Table Tabulate(SweepResult sweep)
    {
        List<(string Title, Func<SweptCase, object?> Cell)> columns =
        [
            .. sweep.Inputs.Select((input, i) => (input.Path, (Func<SweptCase, object?>)(swept => swept.Values[i]))),
            .. sweep.Shown.Select(figure => (figure.Caption, (Func<SweptCase, object?>)(swept => ValueOf(figure, swept) is var value && double.IsFinite(value) ? value : null))),
        ];
        if (sweep.Cases.Any(swept => swept.Result.Choice is not null))
        {
            columns.Add(("Best choice", swept => swept.Result.Choice));
        }

        if (sweep.Cases.Any(swept => Note(swept.Result).Length > 0))
        {
            columns.Add(("Note", swept => Note(swept.Result)));
        }

        return new Table("Sweep", [.. columns.Select(column => column.Title)], [.. sweep.Cases.Select(swept => columns.ConvertAll(column => column.Cell(swept)))]);
    }

    private static string Note(StudyResult result) => result switch
    {
        { IsSolved: false } => $"no solution: {result.FailedConstraint}",
        { Warnings.Count: 0 } => "",
        { Warnings.Count: var count } => count == 1 ? "1 warning" : $"{count} warnings",
    };

    private static ReportBlock Plot(SweepResult sweep, Figure figure)
    {
        var across = sweep.Inputs[0];
        var names = sweep.Inputs is [_, var second] ? second.Values : [figure.Label];
        var series = names
            .Select((name, i) => (Name: name, Values: (IReadOnlyList<double>)[.. sweep.Cases.Where((_, at) => at % names.Count == i).Select(swept => ValueOf(figure, swept))]))
            .ToList();
        var title = $"{figure.Label} against {across.Path}";
        return across.Axis is var (numbers, unit)
            ? new Chart(title, unit.Length == 0 ? across.Path : $"{across.Path} ({unit})", figure.Caption, series.ConvertAll(line => InOrder(line.Name, numbers, line.Values)))
            : new BarChart(title, figure.Caption, across.Values, series);
    }

    private static Series InOrder(string name, double[] x, IReadOnlyList<double> y) =>
        new(name, [.. x.Order()], [.. x.Zip(y).OrderBy(point => point.First).Select(point => point.Second)]);

    private static double ValueOf(Figure figure, SweptCase swept) => swept.Result.AllFigures.FirstOrDefault(found => found.Name == figure.Name)?.Value ?? double.NaN;
}
