using PelletTwin.Physics.Press.Compaction;

namespace PelletTwin.Physics.Press;

/// <summary>
/// What one test or stroke says about the material (Mani 2005, section 4.5.5). The frame's give is taken out of
/// every result. A result is null when the set-up lacks a value that it needs.
/// </summary>
internal sealed class PressAnalysis(LoadCurve curve, PressSetup setup)
{
    public const int MostFittedPoints = 300;

    // Below this share of the peak the ram is still closing on loose material, which no compaction model describes.
    private const double LowestFittedShare = 0.02;

    public LoadCurve Curve => curve;

    public PressSetup Setup => setup;

    public PressPhases Phases { get; } = PressPhases.Of(curve);

    /// <summary>Pa.</summary>
    public double? PeakPressure => curve.PeakLoad / setup.DieArea;

    /// <summary>J, with any creep during the hold.</summary>
    public double CompressionWork => curve.Work(0, Phases.Compression.Last, setup.FrameCompliance)
        + (Phases.Hold is { } hold ? curve.Work(hold.First, hold.Last) : 0);

    /// <summary>J, or null when the curve has no extrusion.</summary>
    public double? ExtrusionWork => Phases.Extrusion is { } push ? curve.Work(push.First, push.Last) : null;

    /// <summary>J/kg.</summary>
    public double? CompressionEnergy => CompressionWork / setup.SampleMass;

    /// <summary>J/kg.</summary>
    public double? ExtrusionEnergy => ExtrusionWork / setup.SampleMass;

    /// <summary>J/kg.</summary>
    public double? TotalEnergy => CompressionEnergy + (ExtrusionEnergy ?? 0);

    /// <summary>The share of the work that went into pushing the compact out.</summary>
    public double? FrictionShare => CompressionWork > 0 ? ExtrusionWork / (CompressionWork + ExtrusionWork) : null;

    /// <summary>m that the sample was shortened at the end of compression.</summary>
    public double Shortening => ShorteningAt(Phases.Compression.Last);

    /// <summary>kg/m³ in the die, at the end of compression. Also null when the ram went further than the fill height.</summary>
    public double? PeakDensity => DensityAt(Phases.Compression.Last);

    public StressRelaxation? Relaxation() => Phases.Hold is { } hold ? StressRelaxation.Of(curve, hold) : null;

    /// <summary>Pressure against density during compression, from a lowest pressure in Pa (by default 2 % of the peak).</summary>
    public CompactionData? Compaction(double? lowestPressure = null)
    {
        if (PeakDensity is null || setup.DieArea is not { } area)
        {
            return null;
        }

        var lowestLoad = lowestPressure * area ?? LowestFittedShare * curve.PeakLoad;
        var rows = CurveFit.Thin([.. Phases.Compression.Rows.Where(i => curve.Load[i] > lowestLoad && DensityAt(i) is not null)], MostFittedPoints);
        return new CompactionData([.. rows.Select(i => new CompactionPoint(curve.Load[i] / area, DensityAt(i)!.Value))], setup.BulkDensity, setup.ParticleDensity);
    }

    private double ShorteningAt(int row) => curve.Travel[row] - setup.FrameCompliance * (curve.Load[row] - curve.Load[0]);

    private double? DensityAt(int row) => setup.FillHeight - ShorteningAt(row) is > 0 and var height ? setup.SampleMass / (setup.DieArea * height) : null;
}
