using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Physics.Press;
using PelletTwin.Physics.Press.Compaction;

namespace PelletTwin.Cli.Press;

/// <summary>What was found of one specimen.</summary>
/// <param name="Name">Unique in its batch.</param>
/// <param name="File">As the user gave it.</param>
/// <param name="Columns">Which were taken, in words.</param>
/// <param name="Analysis">Null for a table of pressure and density.</param>
/// <param name="Compaction">Null when the density is not known.</param>
internal sealed record PressResult(string Name, string File, string Columns, PressAnalysis? Analysis, CompactionData? Compaction)
{
    public string? Group { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public StressRelaxation? Relaxation { get; } = Analysis?.Relaxation();

    public CompactionRanking? Models { get; } = Compaction is null ? null : CompactionRanking.Of(Compaction);

    public static PressResult Of(Specimen specimen, string file, SpecimenSetup setup)
    {
        var analysis = new PressAnalysis(specimen.Curve, setup.Press);
        var columns = $"load {specimen.LoadColumn}, displacement {specimen.DisplacementColumn}{(specimen.TimeColumn is { } time ? $", time {time}" : "")}";
        return new PressResult(specimen.Name, file, columns, analysis, analysis.Compaction(setup.LowestPressure))
        {
            Group = setup.Group,
            Warnings = [.. specimen.Warnings, .. Doubts(analysis).Select(doubt => $"{specimen.Name}: {doubt}")],
        };
    }

    public static PressResult Of(DensitySeries series, string file, SpecimenSetup setup)
    {
        var points = series.Points.Where(point => !(point.Pressure < setup.LowestPressure)).ToList();
        var data = new CompactionData(CurveFit.Thin(points, PressAnalysis.MostFittedPoints), setup.BulkDensity ?? series.BulkDensity, setup.Press.ParticleDensity);
        return new PressResult(series.Name, file, series.Columns, null, data) { Group = setup.Group, Warnings = series.Warnings };
    }

    private static IEnumerable<string> Doubts(PressAnalysis analysis)
    {
        var setup = analysis.Setup;
        if (analysis.Shortening >= setup.FillHeight)
        {
            yield return $"the ram went {1e3 * analysis.Shortening:0.##} mm, but the fill height is only {1e3 * setup.FillHeight:0.##} mm, so there is no density. "
                + "Check --fill-height and --frame-compliance.";
        }
        else if (analysis.PeakDensity > setup.ParticleDensity)
        {
            yield return $"the density reaches {analysis.PeakDensity:F0} kg/m³, above the particle density of {setup.ParticleDensity:F0}. "
                + "The frame's give is the usual cause: see --frame-compliance.";
        }

        if (setup.FrameCompliance > 0 && analysis.CompressionWork <= 0)
        {
            yield return "with this --frame-compliance the frame would store more than all of the work. Check its unit.";
        }
    }
}
