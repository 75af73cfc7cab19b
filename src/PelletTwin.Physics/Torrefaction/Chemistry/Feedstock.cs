using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Torrefaction.Chemistry;

/// <summary>Wood to be torrefied. What is left of it follows from an elemental balance on the volatiles (Park 2014, 2.2.3 and 2.2.4).</summary>
/// <param name="Material">Its particle size is six times a chip's volume over its surface, and its bulk density is of dry matter.</param>
/// <param name="Analysis">Of the dry wood.</param>
/// <param name="HigherHeatingValue">J per kg of dry wood.</param>
/// <param name="Kinetics">How fast it loses mass.</param>
internal sealed record Feedstock(Material Material, UltimateAnalysis Analysis, double HigherHeatingValue, TorrefactionKinetics Kinetics)
{
    /// <summary>The mass loss below which the grinding correlation has no value.</summary>
    public const double LeastLossForGrinding = 0.036;

    private static readonly UltimateAnalysis WillowAnalysis = new(0.472, 0.061, 0.451, 0.003, 0);

    /// <summary>Chips of 10 × 30 × 50 mm (Table 2-1). The bulk density is his reactor's hold-up over its volume; the particle density is ours.</summary>
    public static Feedstock Willow { get; } = new(
        Material.Sawdust with { Name = "willow-chips", ParticleSize = 0.0196, ParticleDensity = 400, BulkDensity = 149 },
        WillowAnalysis,
        WillowAnalysis.BoieHeatingValue,
        TorrefactionKinetics.Willow);

    /// <summary>
    /// The heat of reaction that follows when the product's heating value is Boie's, as in Park 2014, 2.2.4: about 0.5 MJ per kg of the
    /// first volatiles. That is a small difference of large numbers, well inside the formula's error, so it is not the default.
    /// </summary>
    public static (double First, double Second) BoieReactionHeat { get; } = (
        GasMixture.FirstVolatiles.Analysis.BoieHeatingValue - GasMixture.FirstVolatiles.HigherHeatingValue,
        GasMixture.SecondVolatiles.Analysis.BoieHeatingValue - GasMixture.SecondVolatiles.HigherHeatingValue);

    /// <summary>J released for each kg of the first and second volatiles.</summary>
    public (double First, double Second) ReactionHeat { get; init; }

    /// <summary>
    /// J per kg of product: E = 10·1622·(171.6·loss − 6.0767)^−1.08·(1/√P − 1/√F) kWh/t, with the 80 % passing sizes in µm
    /// (eq. 21, from Bates's fit to willow). Sizes are given here in m. NaN below <see cref="LeastLossForGrinding"/>.
    /// </summary>
    public static double GrindingEnergy(double massLoss, double feedSize, double groundSize) => massLoss < LeastLossForGrinding
        ? double.NaN
        : 3600 * 16_220 * Math.Pow(171.6 * massLoss - 6.0767, -1.08) * (1 / Math.Sqrt(1e6 * groundSize) - 1 / Math.Sqrt(1e6 * feedSize));

    /// <summary>The share of the feed's higher heating value that is neither carried off by the volatiles nor released as heat (eq. 9).</summary>
    public double EnergyYield(Conversion conversion) => 1 - (
        conversion.FirstVolatiles * (GasMixture.FirstVolatiles.HigherHeatingValue + ReactionHeat.First)
        + conversion.SecondVolatiles * (GasMixture.SecondVolatiles.HigherHeatingValue + ReactionHeat.Second)) / HigherHeatingValue;

    /// <summary>J per kg of dry product.</summary>
    public double ProductHeatingValue(Conversion conversion) => HigherHeatingValue * EnergyYield(conversion) / conversion.SolidYield;

    public UltimateAnalysis ProductAnalysis(Conversion conversion)
    {
        double Left(Func<UltimateAnalysis, double> element) =>
            (element(Analysis) - conversion.FirstVolatiles * element(GasMixture.FirstVolatiles.Analysis)
                - conversion.SecondVolatiles * element(GasMixture.SecondVolatiles.Analysis)) / conversion.SolidYield;
        return new(Left(a => a.Carbon), Left(a => a.Hydrogen), Left(a => a.Oxygen), Left(a => a.Nitrogen), Left(a => a.Sulfur));
    }
}
