using MathNet.Numerics;
using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Properties;
using static PelletTwin.Physics.Properties.PhysicalConstants;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>The work that drying is worth, against a dead state of 25 °C (Alamia 2015, Appendix C). Temperatures are in °C.</summary>
internal static class DryingExergy
{
    private const double DeadState = 25 + ZeroCelsius;
    private const double Boiling = SuperheatedSteam.BoilingPoint;
    private const int IsothermSteps = 400;

    /// <summary>The share of heat at this temperature that could become work.</summary>
    public static double Carnot(double celsius) => 1 - DeadState / (celsius + ZeroCelsius);

    /// <summary>
    /// J per kg of dry matter to warm the feed to 100 °C, dry it along that isotherm, and warm chips and vapour to their ends (eq. C.5).
    /// The equation's pressure term is below 1 kJ/kg, and is left out.
    /// </summary>
    public static double Least(Material material, (DryBasis Moisture, double Temperature) feed, (DryBasis Moisture, double Temperature) product, double vapourTemperature)
    {
        var (from, to) = (feed.Moisture.Ratio, product.Moisture.Ratio);
        HeatCapacityCurve Moist(double moisture) => material.HeatCapacity.Plus(moisture, new(Water.LiquidHeatCapacity, 0));
        var heat = (from - to) * Water.LatentHeat(Boiling) + Sorption.BindingEnergy(from) - Sorption.BindingEnergy(to);
        return Warming(Moist(from), feed.Temperature, Boiling) + heat * Carnot(Boiling) + Unbinding(to, from) * (1 - Carnot(Boiling))
            + Warming(Moist(to), Boiling, product.Temperature) + (from - to) * Warming(Water.Vapour, Boiling, vapourTemperature);
    }

    private static double Warming(HeatCapacityCurve curve, double from, double to) => Integrate.GaussLegendre(celsius => curve.At(celsius) * Carnot(celsius), from, to, 8);

    // The free energy of the bound water: the integral of −R·T·ln(activity) over the moisture (eq. 5).
    private static double Unbinding(double driest, double wettest)
    {
        double MoistureAt(int step) => Math.Clamp(WoodIsotherm.HailwoodHorrobin(Boiling, (double)step / IsothermSteps).Ratio, driest, wettest);
        return Enumerable.Range(0, IsothermSteps).Sum(step => -Math.Log((step + 0.5) / IsothermSteps) * (MoistureAt(step + 1) - MoistureAt(step)))
            * GasConstant / Water.MolarMass * (Boiling + ZeroCelsius);
    }
}
