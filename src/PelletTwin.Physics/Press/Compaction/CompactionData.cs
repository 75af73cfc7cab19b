namespace PelletTwin.Physics.Press.Compaction;

/// <summary>Pa, above zero, and kg/m³.</summary>
internal readonly record struct CompactionPoint(double Pressure, double Density)
{
    /// <summary>The unit in which every model's parameters are published.</summary>
    public double Megapascals => Pressure / 1e6;
}

/// <summary>A compaction curve, with the densities in kg/m³ of the loose fill (if known) and of the material with no pores.</summary>
internal sealed record CompactionData(IReadOnlyList<CompactionPoint> Points, double? BulkDensity, double ParticleDensity);
