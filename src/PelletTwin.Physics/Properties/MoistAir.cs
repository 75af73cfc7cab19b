using MathNet.Numerics.RootFinding;
using static PelletTwin.Physics.Properties.PhysicalConstants;

namespace PelletTwin.Physics.Properties;

/// <summary>
/// Ideal-gas moist air (ASHRAE Fundamentals 2017, ch. 1), with heat capacities that vary with temperature.
/// Temperatures are in °C, pressures in Pa, and humidity is kg of vapour per kg of dry air.
/// </summary>
internal static class MoistAir
{
    /// <summary>kg/mol.</summary>
    public const double DryMolarMass = 0.028966;

    public const double MolarMassRatio = Water.MolarMass / DryMolarMass;

    /// <summary>Dry air: a cubic through table values at one atmosphere, within 0.2 % from 0 to 800 °C.</summary>
    public static HeatCapacityCurve DryAir { get; } = new(1005.7, 0.012, 4.9e-4, -3.4e-7);

    /// <summary>J per kg of dry air and kelvin.</summary>
    public static double HeatCapacity(double celsius, double humidity) => DryAir.At(celsius) + humidity * Water.Vapour.At(celsius);

    /// <summary>J per kg of dry air, above dry air and liquid water at 0 °C.</summary>
    public static double Enthalpy(double celsius, double humidity) => DryAir.Enthalpy(celsius) + humidity * Water.VapourEnthalpy(celsius);

    /// <summary>The inverse of <see cref="Enthalpy"/>.</summary>
    public static double Temperature(double enthalpy, double humidity) =>
        DryAir.Plus(humidity, Water.Vapour).Temperature(enthalpy - humidity * Water.LatentHeatAtZero);

    public static double VapourPressure(double humidity, double pressure = StandardPressure) => pressure * humidity / (MolarMassRatio + humidity);

    /// <summary>Humidity at a relative humidity from 0 to 1. Infinite once the vapour alone would exceed the pressure.</summary>
    public static double Humidity(double celsius, double relativeHumidity, double pressure = StandardPressure)
    {
        var vapour = relativeHumidity * Water.SaturationPressure(celsius);
        return vapour < pressure ? MolarMassRatio * vapour / (pressure - vapour) : double.PositiveInfinity;
    }

    public static double SaturationHumidity(double celsius, double pressure = StandardPressure) => Humidity(celsius, 1, pressure);

    public static double RelativeHumidity(double celsius, double humidity, double pressure = StandardPressure) =>
        VapourPressure(humidity, pressure) / Water.SaturationPressure(celsius);

    public static double DewPoint(double humidity, double pressure = StandardPressure) => Water.SaturationTemperature(VapourPressure(humidity, pressure));

    /// <summary>m³ per kg of dry air.</summary>
    public static double SpecificVolume(double celsius, double humidity, double pressure = StandardPressure) =>
        GasConstant / DryMolarMass * (celsius + ZeroCelsius) * (1 + humidity / MolarMassRatio) / pressure;

    /// <summary>kg of moist air per m³.</summary>
    public static double Density(double celsius, double humidity, double pressure = StandardPressure) =>
        (1 + humidity) / SpecificVolume(celsius, humidity, pressure);

    /// <summary>Pa·s of dry air by Sutherland's law, within 2 % from −100 to 1000 °C.</summary>
    public static double Viscosity(double celsius)
    {
        var kelvin = celsius + ZeroCelsius;
        return 1.458e-6 * kelvin * Math.Sqrt(kelvin) / (kelvin + 110.4);
    }

    /// <summary>Humidity from the adiabatic saturation balance over liquid water (ASHRAE eq. 31).</summary>
    public static double HumidityFromWetBulb(double celsius, double wetBulb, double pressure = StandardPressure) =>
        (SaturationHumidity(wetBulb, pressure) * Water.LatentHeat(wetBulb) - DryAir.Enthalpy(celsius) + DryAir.Enthalpy(wetBulb))
        / (Water.VapourEnthalpy(celsius) - Water.LiquidEnthalpy(wetBulb));

    /// <summary>The adiabatic saturation temperature. Air at or past saturation gives its own temperature.</summary>
    public static double WetBulb(double celsius, double humidity, double pressure = StandardPressure)
    {
        var highest = Math.Min(celsius, Water.SaturationTemperature(pressure) - 1e-4);
        double Excess(double wetBulb) => HumidityFromWetBulb(celsius, wetBulb, pressure) - humidity;
        return Excess(highest) <= 0 ? highest : Bisection.FindRoot(Excess, -100, highest, 1e-10, 200);
    }
}
