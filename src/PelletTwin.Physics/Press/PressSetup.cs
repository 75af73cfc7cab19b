namespace PelletTwin.Physics.Press;

/// <summary>What is known of the die and the sample. Each result that needs a missing value is left out.</summary>
internal sealed record PressSetup
{
    /// <summary>kg/m³, about that of the cell wall in wood and straw.</summary>
    public const double CellWallDensity = 1500;

    /// <summary>m.</summary>
    public double? DieDiameter { get; init; }

    /// <summary>kg.</summary>
    public double? SampleMass { get; init; }

    /// <summary>m from the bottom of the die to the ram, at the curve's first row.</summary>
    public double? FillHeight { get; init; }

    /// <summary>m/N by which the frame, ram and load cell give.</summary>
    public double FrameCompliance { get; init; }

    /// <summary>kg/m³ of the material with no pores.</summary>
    public double ParticleDensity { get; init; } = CellWallDensity;

    /// <summary>m².</summary>
    public double? DieArea => Math.PI / 4 * DieDiameter * DieDiameter;

    /// <summary>kg/m³ before compression.</summary>
    public double? BulkDensity => SampleMass / (DieArea * FillHeight);
}
