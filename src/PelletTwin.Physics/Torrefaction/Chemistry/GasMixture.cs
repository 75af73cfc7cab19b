using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Torrefaction.Chemistry;

/// <summary>Mass fractions of the nine volatiles, in the order of <see cref="Species.All"/>. Properties are per kg.</summary>
internal sealed class GasMixture
{
    /// <summary>Takes amounts in any one unit of mass.</summary>
    public GasMixture(params double[] amounts)
    {
        var total = amounts.Sum();
        Fractions = [.. amounts.Select(amount => amount / total)];
        Analysis = new(Mean(gas => gas.Analysis.Carbon), Mean(gas => gas.Analysis.Hydrogen), Mean(gas => gas.Analysis.Oxygen), 0, 0);
        HigherHeatingValue = Mean(gas => gas.HigherHeatingValue);
        Moles = Mean(gas => 1 / gas.MolarMass);
        HeatCapacity = Species.All.Zip(Fractions).Aggregate(default(HeatCapacityCurve), (sum, part) => sum.Plus(part.Second, part.First.HeatCapacity));
    }

    public static GasMixture Steam { get; } = new([.. Species.All.Select(gas => gas == Species.Steam ? 1.0 : 0)]);

    /// <summary>What raw wood gives off, mostly from hemicellulose (Park 2014, Table 2-2, V1).</summary>
    public static GasMixture FirstVolatiles { get; } = new(14.8, 48.1, 5.3, 4.2, 1.3, 1.1, 0.6, 20.4, 4.2);

    /// <summary>What the intermediate solid gives off, mostly from cellulose (V2).</summary>
    public static GasMixture SecondVolatiles { get; } = new(16.1, 7.6, 5.1, 30.1, 31.3, 0, 9.7, 0, 0.1);

    public IReadOnlyList<double> Fractions { get; }

    public UltimateAnalysis Analysis { get; }

    /// <summary>J/kg, including the latent heat of its steam.</summary>
    public double HigherHeatingValue { get; }

    public double Moles { get; }

    public HeatCapacityCurve HeatCapacity { get; }

    public double WaterFraction => Mean(gas => gas == Species.Steam ? 1 : 0);

    public double Mean(Func<Species, double> property)
    {
        var sum = 0.0;
        for (var i = 0; i < Fractions.Count; i++)
        {
            sum += Fractions[i] * property(Species.All[i]);
        }

        return sum;
    }
}
