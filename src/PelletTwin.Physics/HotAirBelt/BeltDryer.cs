using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.HotAirBelt;

/// <summary>Where a stage draws the air that it does not recirculate.</summary>
internal enum AirSource
{
    Outdoors,

    /// <summary>What the stage before it vents, topped up from outdoors.</summary>
    PreviousStage,
}

/// <summary>A stretch of the belt with its own heater and fan.</summary>
/// <param name="Share">Of the belt's length. The stages' shares add up to 1.</param>
/// <param name="Source">Where its fresh air comes from.</param>
internal readonly record struct BeltStage(double Share, AirSource Source = AirSource.Outdoors);

/// <summary>A cross-flow belt dryer, cut into columns along the belt and layers through the bed. Lengths are in m.</summary>
internal sealed record BeltDryer(Material Material, double Width, double Length, IReadOnlyList<BeltStage> Stages)
{
    private const double Prandtl = 0.71;

    public int ColumnsPerStage { get; init; } = 96;

    public int Layers { get; init; } = 8;

    /// <summary>Multiplies the rate at which water leaves the inside of a particle.</summary>
    public double DryingFactor { get; init; } = 1;

    /// <summary>From 0 for one particle size (first-order drying) to 1 for a wide spread (second order: the slow particles are left).</summary>
    public double SizeSpread { get; init; }

    /// <summary>Multiplies the wood isotherm.</summary>
    public double EquilibriumFactor { get; init; } = 1;

    /// <summary>The share of the air that passes the bed by, at its edges or through holes.</summary>
    public double Bypass { get; init; }

    /// <summary>The share of the air's temperature above ambient that is lost between heater and bed.</summary>
    public double HeatLoss { get; init; }

    public double Area => Width * Length;

    public int Columns => ColumnsPerStage * Stages.Count;

    /// <summary>The share of the bed that is air. The bulk density is taken as dry matter per m³ of bed.</summary>
    public double Voidage => Math.Clamp(1 - Material.BulkDensity / Material.ParticleDensity, 0.2, 0.95);

    /// <summary>J/kg·K of the dry solids, taken at 50 °C.</summary>
    public double SolidHeatCapacity => Material.HeatCapacity.At(50);

    /// <summary>J per kg of dry solids, above 0 °C.</summary>
    public double SolidEnthalpy(double celsius, DryBasis moisture) => (SolidHeatCapacity + moisture.Ratio * Water.LiquidHeatCapacity) * celsius;

    public double ColumnLength(int column) => Length * Stages[column / ColumnsPerStage].Share / ColumnsPerStage;

    /// <summary>m/s that spreads a dry feed in kg/s to a depth (Holmberg and Ahtila 2004, eq. 8).</summary>
    public double SpeedFor(double dryFeed, double depth) => dryFeed / (Material.BulkDensity * Width * depth);

    /// <summary>The particles' Reynolds number in a stage with a flow of air in kg/s at a temperature in °C.</summary>
    public double Reynolds(int stage, double airFlow, double celsius) =>
        Math.Max(0, airFlow) * (1 - Bypass) / (Area * Stages[stage].Share) * Material.ParticleSize / MoistAir.Viscosity(celsius);

    /// <summary>W/K between that air and each kg of dry particles.</summary>
    public double Conductance(int stage, double airFlow, double celsius)
    {
        var conductivity = MoistAir.Viscosity(celsius) * MoistAir.DryAir.At(celsius) / Prandtl;
        var film = PackedBed.Nusselt(Reynolds(stage, airFlow, celsius), Prandtl) * conductivity / Material.ParticleSize;
        return film * 6 / (Material.ParticleSize * Material.ParticleDensity);
    }
}
