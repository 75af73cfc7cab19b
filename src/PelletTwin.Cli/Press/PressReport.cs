using PelletTwin.Physics.Press;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Press;

/// <summary>Lays out the result of <c>press</c>: the answer, what was read, and then one specimen or the batch.</summary>
internal static class PressReport
{
    private const int MostInFull = 30, MostWarnings = 20;

    public static Report Of(IReadOnlyList<PressResult> results)
    {
        var warnings = results.SelectMany(result => result.Warnings).Distinct().ToList();
        return new Report(
            results is [var only] ? $"Press test: {only.Name}" : $"Press tests: {results.Count} specimens",
            [
                new Lead(Answer(results)),
                .. results.GroupBy(result => result.Columns).Select(same =>
                    new Paragraph($"Columns taken{(same.Count() == results.Count ? "" : $" for {string.Join(", ", same.Select(result => result.Name))}")}: {same.Key}.")),
                .. Missing([.. results.Select(result => result.Analysis?.Setup).OfType<PressSetup>()]),
                .. warnings.Take(MostWarnings).Select(warning => new Warning(warning)),
                .. warnings.Skip(MostWarnings).Take(1).Select(_ => new Warning($"There are {warnings.Count - MostWarnings} more warnings. --json lists them all.")),
                .. results.Count == 1 ? SpecimenBlocks.Of(results[0]) : BatchBlocks.Of(results),
            ]);
    }

    /// <summary>The specimens of a batch in full, which would flood a terminal.</summary>
    public static IEnumerable<ReportBlock> EachInFull(IReadOnlyList<PressResult> results) => results.Count == 1 ? [] :
    [
        .. results.Take(MostInFull).SelectMany(result => SpecimenBlocks.Of(result).Prepend(new Heading(result.Name))),
        .. results.Skip(MostInFull).Take(1).Select(_ => new Paragraph($"Only the first {MostInFull} specimens are shown in full. press.json has them all.")),
    ];

    private static string Answer(IReadOnlyList<PressResult> results)
    {
        string? Mean(PressMeasure measure) => measure.Over(results).Mean is { } mean ? $"{Cells.Number(mean)} {measure.Unit}" : null;
        var reached = Mean(PressMeasure.Density) is { } density ? $"reached {density} at {Mean(PressMeasure.Pressure)}"
            : $"reached {Mean(PressMeasure.Pressure) ?? Mean(PressMeasure.PeakLoad) ?? "no pressure that was fitted"}";
        var took = Mean(PressMeasure.Energy) is { } energy ? $", and took {energy}" : Mean(PressMeasure.Work) is { } work ? $", after {work} of work" : "";
        var friction = PressMeasure.Friction.Over(results).Mean is { } share ? $" Extrusion was {share:F0} % of the work." : "";
        var model = BatchBlocks.BestModel(results) is var (best, error) ? $" {best.Name} fits best, with an error in density of {error:0.#} kg/m³." : "";
        return $"{(results.Count == 1 ? "The specimen" : $"On average the {results.Count} specimens")} {reached}{took}.{friction}{model}";
    }

    private static IEnumerable<ReportBlock> Missing(List<PressSetup> setups)
    {
        (string Flag, Func<PressSetup, double?> Value)[] needed = [("--die-diameter", setup => setup.DieDiameter), ("--mass", setup => setup.SampleMass), ("--fill-height", setup => setup.FillHeight)];
        var missing = needed.Where(each => setups.Exists(setup => each.Value(setup) is null)).Select(each => each.Flag).ToList();
        return missing.Count == 0 ? [] : [new Paragraph($"For the density and the compaction models, also give {string.Join(", ", missing)}.")];
    }
}
