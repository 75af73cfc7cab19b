using PelletTwin.Physics.Press;
using PelletTwin.Physics.Press.Compaction;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Press;

/// <summary>One specimen in full: its figures, its curve by phase, its relaxation and its compaction models.</summary>
internal static class SpecimenBlocks
{
    public static IEnumerable<ReportBlock> Of(PressResult result) =>
    [
        new Table("Results", ["Quantity", "Value", "Unit"], [.. PressMeasure.All.Where(each => each.Of(result) is not null).Select(each => (object?[])[each.Label, each.Of(result), each.Unit])]),
        .. result.Analysis is { } test ? Curve(test, result.Relaxation) : [],
        .. result.Models is { } models ? Compaction(result.Compaction!, models) : [],
    ];

    public static Series LoadSeries(string name, LoadCurve curve, IEnumerable<int> rows)
    {
        // The peak is kept, whichever rows thinning drops.
        var all = rows.ToList();
        List<int> kept = [.. CurveFit.Thin(all, 1500).Union(all.Where(row => row == curve.PeakIndex)).Order()];
        return new(name, kept.ConvertAll(row => 1e3 * curve.Travel[row]), kept.ConvertAll(row => curve.Load[row]));
    }

    public static Series DensitySeries(string name, CompactionData data, SeriesStyle style) =>
        new(name, [.. data.Points.Select(point => point.Megapascals)], [.. data.Points.Select(point => point.Density)], style);

    public static string Caption(ModelParameter parameter) => parameter.Unit.Length == 0 ? parameter.Symbol : $"{parameter.Symbol} ({parameter.Unit})";

    private static IEnumerable<ReportBlock> Curve(PressAnalysis test, StressRelaxation? relaxation)
    {
        var (curve, phases) = (test.Curve, test.Phases);
        var unloading = new Phase(phases.EndOfPressing, phases.Extrusion?.First ?? curve.Count - 1);
        (string Name, Phase? Rows)[] parts = [("Compression", phases.Compression), ("Hold", phases.Hold), ("Unloading", unloading), ("Extrusion", phases.Extrusion)];
        var shown = parts.Where(part => part.Rows?.Last > part.Rows?.First).Select(part => (part.Name, Rows: part.Rows!.Value)).ToList();
        yield return new Table(
            "Phases",
            ["Phase", "Rows of data", "Duration (s)", "Travel (mm)"],
            [.. shown.Select(part => (object?[])
            [
                part.Name, $"{part.Rows.First + 1} to {part.Rows.Last + 1}", curve.Time?[part.Rows.Last] - curve.Time?[part.Rows.First],
                Math.Round(1e3 * (curve.Travel[part.Rows.Last] - curve.Travel[part.Rows.First]), 4),
            ])]);
        yield return new Chart("Load against displacement", "Displacement (mm)", "Load (N)", shown.ConvertAll(part => LoadSeries(part.Name, curve, part.Rows.Rows)));
        if (relaxation is { Peleg: { } peleg } && phases.Hold is { } hold)
        {
            var rows = CurveFit.Thin([.. hold.Rows], 100);
            double[] elapsed = [.. rows.Select(row => curve.Time![row] - curve.Time[hold.First])];
            yield return new Chart(
                $"Relaxation during the hold, with Peleg's law (k1 = {peleg.K1:G3} s, k2 = {peleg.K2:G3})",
                "Time (s)",
                "Load (N)",
                [new("Measured", elapsed, [.. rows.Select(row => curve.Load[row])], SeriesStyle.Points), new("Peleg", elapsed, [.. elapsed.Select(t => curve.Load[hold.First] * (1 - peleg.RelaxedShare(t)))])]);
        }
    }

    private static IEnumerable<ReportBlock> Compaction(CompactionData data, CompactionRanking models)
    {
        yield return new Table(
            "Compaction models, best first",
            ["Model", "Error in density (kg/m³)", "Equation", "Note"],
            [
                .. models.Fits.Select(fit => (object?[])[fit.Model.Name, fit.DensityError, fit.Model.Equation, fit.IsDetermined ? "" : "the data do not fix all of its parameters"]),
                .. models.NotFitted.Select(each => (object?[])[each.Model.Name, null, each.Model.Equation, $"not fitted: {each.Reason}"]),
            ]);
        if (models.Fits.Count == 0)
        {
            yield break;
        }

        yield return new Table(
            "Parameters, with P in MPa",
            ["Model", "Parameter", "Value", "Standard error", "From the straight-line plot", "Meaning"],
            [.. models.Fits.SelectMany(fit => fit.Parameters.Select(each => (object?[])
                [fit.Model.Name, Caption(each.Parameter), each.Value, each.StandardError, each.FromStraightLine, each.Parameter.Meaning]))]);

        var (lowest, highest) = (data.Points.Min(point => point.Pressure), data.Points.Max(point => point.Pressure));
        double[] pressures = [.. Enumerable.Range(0, 101).Select(step => lowest * Math.Pow(highest / lowest, step / 100.0))];
        var measured = DensitySeries("Measured", data with { Points = CurveFit.Thin(data.Points, 100) }, SeriesStyle.Points);
        Series Line(CompactionFit fit) => new(fit.Model.Name, [.. pressures.Select(pressure => pressure / 1e6)], [.. pressures.Select(fit.DensityAt)]);
        Series Misses(CompactionFit fit) => new(fit.Model.Name, measured.X, [.. measured.X.Zip(measured.Y, (pressure, density) => fit.DensityAt(1e6 * pressure) - density)]);
        yield return new Chart("Density against pressure", "Pressure (MPa)", "Density (kg/m³)", [.. models.Fits.Select(Line), measured]);
        yield return new Chart("Each model's error", "Pressure (MPa)", "Fitted less measured (kg/m³)", [.. models.Fits.Select(Misses)]);
    }
}
