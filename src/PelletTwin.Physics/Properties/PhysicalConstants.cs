namespace PelletTwin.Physics.Properties;

/// <summary>Constants in SI units. Temperatures are in °C everywhere, and in kelvin only inside a correlation.</summary>
internal static class PhysicalConstants
{
    public const double ZeroCelsius = 273.15;

    /// <summary>J/mol·K.</summary>
    public const double GasConstant = 8.314462618;

    /// <summary>Pa.</summary>
    public const double StandardPressure = 101_325;

    /// <summary>m/s².</summary>
    public const double Gravity = 9.80665;
}
