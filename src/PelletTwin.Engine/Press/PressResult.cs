using PelletTwin.Physics.Press;

namespace PelletTwin.Engine.Press;

/// <summary>Stored by name.</summary>
internal enum PressKind
{
    /// <summary>From a testing machine's file.</summary>
    Test,

    /// <summary>From a production press's signals.</summary>
    Stroke,
}

/// <summary>What is kept of one test or stroke, in SI. A value is NaN when the set-up or the curve does not give it.</summary>
internal sealed record PressResult(string Line, PressKind Kind, DateTimeOffset Time, string Name)
{
    public double PeakLoad { get; init; }

    public double WorkToPeak { get; init; }

    public double CompressionWork { get; init; }

    public double ExtrusionWork { get; init; }

    public double Mass { get; init; }

    public double PeakPressure { get; init; }

    public double Density { get; init; }

    public double Work => CompressionWork + (double.IsNaN(ExtrusionWork) ? 0 : ExtrusionWork);

    /// <summary>The share of the work that went into pushing the compact out.</summary>
    public double FrictionShare => CompressionWork > 0 ? ExtrusionWork / Work : double.NaN;

    /// <summary>By the names, and in the units, that the API and every destination use.</summary>
    public IEnumerable<(string Name, double Value)> Figures =>
    [
        ("peak_load_n", PeakLoad), ("work_to_peak_j", WorkToPeak), ("compression_work_j", CompressionWork), ("extrusion_work_j", ExtrusionWork),
        ("peak_pressure_mpa", PeakPressure / 1e6), ("density_kg_m3", Density), ("friction_share_pct", 100 * FrictionShare), ("energy_mj_per_t", Work / Mass / 1000),
    ];

    public static PressResult Of(string line, PressKind kind, DateTimeOffset time, string name, PressAnalysis analysis) => new(line, kind, time, name)
    {
        PeakLoad = analysis.Curve.PeakLoad,
        WorkToPeak = analysis.Curve.WorkToPeak,
        CompressionWork = analysis.CompressionWork,
        ExtrusionWork = analysis.ExtrusionWork ?? double.NaN,
        Mass = analysis.Setup.SampleMass ?? double.NaN,
        PeakPressure = analysis.PeakPressure ?? double.NaN,
        Density = analysis.PeakDensity ?? double.NaN,
    };
}
