using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Beds;

/// <summary>Steam at one atmosphere, with temperatures in °C. The lines pass through steam-table values, within 2 % from 100 to 300 °C.</summary>
internal static class SuperheatedSteam
{
    public const double BoilingPoint = 100;

    /// <summary>Pa·s.</summary>
    public static double Viscosity(double celsius) => 8.3e-6 + 4e-8 * celsius;

    /// <summary>W/m·K.</summary>
    public static double Conductivity(double celsius) => 0.0152 + 9.3e-5 * celsius;

    /// <summary>kg/m³, as an ideal gas.</summary>
    public static double Density(double celsius) =>
        PhysicalConstants.StandardPressure * Water.MolarMass / (PhysicalConstants.GasConstant * (celsius + PhysicalConstants.ZeroCelsius));
}
