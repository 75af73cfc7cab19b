using MathNet.Numerics.Statistics;

namespace PelletTwin.Cli.Press;

/// <summary>A number that is reported for each specimen, under the same name in JSON and the same label in every table.</summary>
internal sealed record PressMeasure(string Name, string Label, string Unit, Func<PressResult, double?> Of)
{
    public static PressMeasure PeakLoad { get; } = new("peak_load_n", "Peak load", "N", result => result.Analysis?.Curve.PeakLoad);

    public static PressMeasure Work { get; } = new("work_to_peak_j", "Work to peak", "J", result => result.Analysis?.Curve.WorkToPeak);

    public static PressMeasure Pressure { get; } =
        new("peak_pressure_mpa", "Peak pressure", "MPa", result => result.Analysis is { } test ? test.PeakPressure / 1e6 : Highest(result)?.Pressure / 1e6);

    public static PressMeasure Density { get; } =
        new("peak_density_kg_per_m3", "Density at the peak", "kg/m³", result => result.Analysis is { } test ? test.PeakDensity : Highest(result)?.Density);

    public static PressMeasure Compression { get; } = new("compression_mj_per_t", "Compression", "MJ/t", result => result.Analysis?.CompressionEnergy / 1e3);

    public static PressMeasure Extrusion { get; } = new("extrusion_mj_per_t", "Extrusion", "MJ/t", result => result.Analysis?.ExtrusionEnergy / 1e3);

    public static PressMeasure Energy { get; } = new("energy_mj_per_t", "Energy", "MJ/t", result => result.Analysis?.TotalEnergy / 1e3);

    public static PressMeasure Friction { get; } = new("friction_share_pct", "Friction share", "%", result => 100 * result.Analysis?.FrictionShare);

    public static PressMeasure Relaxed { get; } = new("relaxed_pct", "Load lost in the hold", "%", result => 100 * result.Relaxation?.RelaxedShare);

    /// <summary>Those that a batch is compared on.</summary>
    public static IReadOnlyList<PressMeasure> Main { get; } = [PeakLoad, Work, Pressure, Density, Compression, Extrusion, Energy, Friction, Relaxed];

    public static IReadOnlyList<PressMeasure> All { get; } =
    [
        .. Main,
        new("compression_work_j", "Work of compression", "J", result => result.Analysis?.CompressionWork),
        new("extrusion_work_j", "Work of extrusion", "J", result => result.Analysis?.ExtrusionWork),
        new("hold_s", "Hold", "s", result => result.Relaxation?.Duration),
        new("relaxation_half_time_s", "Half-time of relaxation", "s", result => result.Relaxation?.Peleg?.HalfTime),
        new("residual_load_pct", "Load that would never relax", "%", result => 100 * result.Relaxation?.Peleg?.ResidualShare),
        new("bulk_density_kg_per_m3", "Density of the loose fill", "kg/m³", result => result.Compaction?.BulkDensity),
    ];

    public string Caption => $"{Label} ({Unit})";

    /// <summary>Over the specimens for which it is known. The deviation needs two of them.</summary>
    public (double? Mean, double? Deviation) Over(IEnumerable<PressResult> results) => results.Select(Of).OfType<double>().ToList() is var known && known.Count > 0
        ? (known.Mean(), known.Count > 1 ? known.StandardDeviation() : null)
        : (null, null);

    private static Physics.Press.Compaction.CompactionPoint? Highest(PressResult result) => result.Compaction?.Points is [.., var last] ? last : null;
}
