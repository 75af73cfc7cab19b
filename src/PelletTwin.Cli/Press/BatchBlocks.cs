using MathNet.Numerics.Distributions;
using PelletTwin.Physics.Press.Compaction;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Press;

/// <summary>Several specimens side by side, with the mean and scatter of each group.</summary>
internal static class BatchBlocks
{
    private const int MostPlotted = 12;
    private const int FewestForOutliers = 4;

    /// <summary>The model with the least mean error, among those that could be fitted to every specimen that has a density.</summary>
    public static (CompactionModel Model, double Error)? BestModel(IReadOnlyList<PressResult> results) =>
        ModelErrors(results) is [var best, ..] ? best : null;

    public static IEnumerable<ReportBlock> Of(IReadOnlyList<PressResult> results)
    {
        var measures = PressMeasure.Main.Where(measure => results.Any(result => measure.Of(result) is not null)).ToList();
        var groups = results.GroupBy(result => result.Group).Where(group => group.Count() > 1).ToList();
        object?[] Row(string name, Func<PressMeasure, double?> cell) => [name, .. measures.Select(measure => (object?)cell(measure))];
        static string Named(string what, string? group) => string.IsNullOrEmpty(group) ? what : $"{what}: {group}";
        return
        [
            .. groups.SelectMany(group => new[] { PressMeasure.Density, measures.Contains(PressMeasure.Energy) ? PressMeasure.Energy : PressMeasure.Work }
                .Select(measure => Outlier([.. group], measure))).OfType<Warning>(),
            new Table("Specimens", ["Specimen", .. measures.Select(measure => measure.Caption)], [.. results.Select(result => Row(result.Name, measure => measure.Of(result)))]),
            .. groups.Take(1).Select(_ => new Table(
                "Mean and scatter",
                ["Statistic", .. measures.Select(measure => measure.Caption)],
                [.. groups.SelectMany(group => new[]
                {
                    Row(Named($"Mean of {group.Count()}", group.Key), measure => measure.Over(group).Mean),
                    Row(Named("Standard deviation", group.Key), measure => measure.Over(group).Deviation is { } deviation ? Math.Round(deviation, 9) : null),
                })])),
            .. Models(results),
            .. Charts([.. results.Take(MostPlotted)], results.Count > MostPlotted ? $": the first {MostPlotted} specimens" : ""),
        ];
    }

    private static List<(CompactionModel Model, double Error)> ModelErrors(IReadOnlyList<PressResult> results)
    {
        var rankings = results.Select(result => result.Models).OfType<CompactionRanking>().Where(ranking => ranking.Fits.Count > 0).ToList();
        return
        [
            .. rankings.SelectMany(ranking => ranking.Fits).GroupBy(fit => fit.Model).Where(fits => fits.Count() == rankings.Count)
                .Select(fits => (Model: fits.Key, Error: fits.Average(fit => fit.DensityError))).OrderBy(each => each.Error),
        ];
    }

    private static IEnumerable<ReportBlock> Models(IReadOnlyList<PressResult> results)
    {
        if (BestModel(results) is not var (best, _))
        {
            return [];
        }

        static CompactionFit? FitOf(PressResult result, CompactionModel model) => result.Models?.Fits.FirstOrDefault(fit => fit.Model == model);
        var fitted = results.Where(result => FitOf(result, best) is not null).ToList();
        return
        [
            new Table(
                "Each model's error in density (kg/m³)",
                ["Specimen", .. CompactionRanking.Models.Select(model => model.Name)],
                [.. fitted.Select(result => (object?[])[result.Name, .. CompactionRanking.Models.Select(model => (object?)FitOf(result, model)?.DensityError)])]),
            new Table(
                $"{best.Name} parameters, with their standard errors",
                ["Specimen", .. best.Parameters.Select(SpecimenBlocks.Caption)],
                [.. fitted.Select(result => (object?[])[result.Name, .. FitOf(result, best)!.Parameters.Select(each => $"{Cells.Number(each.Value)} ± {each.StandardError:G2}")])]),
        ];
    }

    private static IEnumerable<ReportBlock> Charts(List<PressResult> results, string which)
    {
        var (curves, dense) = (results.FindAll(result => result.Analysis is not null), results.FindAll(result => result.Compaction is not null));
        var weighed = results.FindAll(result => PressMeasure.Energy.Of(result) is not null);
        if (curves.Count > 0)
        {
            yield return new Chart($"Load against displacement{which}", "Displacement (mm)", "Load (N)", curves.ConvertAll(result =>
                SpecimenBlocks.LoadSeries(result.Name, result.Analysis!.Curve, Enumerable.Range(0, result.Analysis.Curve.Count))));
        }

        if (dense.Count > 0)
        {
            yield return new Chart($"Density against pressure{which}", "Pressure (MPa)", "Density (kg/m³)", dense.ConvertAll(result =>
                SpecimenBlocks.DensitySeries(result.Name, result.Compaction!, SeriesStyle.Line)));
        }

        if (weighed.Count > 0)
        {
            yield return new BarChart(
                $"Energy{which}",
                "MJ/t",
                weighed.ConvertAll(result => result.Name),
                [.. new[] { PressMeasure.Compression, PressMeasure.Extrusion }.Select(measure => (measure.Label, (IReadOnlyList<double>)weighed.ConvertAll(result => measure.Of(result) ?? 0)))],
                Stacked: true);
        }
    }

    // Grubbs's test for one outlier, two-sided, at 1 %.
    private static Warning? Outlier(List<PressResult> group, PressMeasure measure)
    {
        var known = group.FindAll(result => measure.Of(result) is not null);
        if (known.Count < FewestForOutliers || measure.Over(known) is not ({ } mean, > 0 and { } deviation))
        {
            return null;
        }

        var (count, furthest) = (known.Count, known.MaxBy(result => Math.Abs(measure.Of(result)!.Value - mean))!);
        var t = StudentT.InvCDF(0, 1, count - 2, 1 - 0.01 / (2 * count));
        return Math.Abs(measure.Of(furthest)!.Value - mean) / deviation > (count - 1) / Math.Sqrt(count) * t / Math.Sqrt(count - 2 + t * t)
            ? new Warning($"{furthest.Name} stands out: its {measure.Label.ToLowerInvariant()} is {Cells.Text(measure.Of(furthest))} {measure.Unit}, "
                + $"against {Cells.Text(measure.Over(known.Where(result => result != furthest)).Mean)} for the others. It is still in the mean.")
            : null;
    }
}
