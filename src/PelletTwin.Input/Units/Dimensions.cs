namespace PelletTwin.Input.Units;

/// <summary>
/// The common dimensions, in the spellings that plants use. General unit libraries lack the ones that matter
/// most here (Nm3/h, %wb, %db). SI temperature is °C, and SI rotation is revolutions per second.
/// </summary>
internal static class Dimensions
{
    private const double Hour = 3600;
    private const double Pound = 0.45359237;
    private const double ShortTon = 2000 * Pound;
    private const double Foot = 0.3048;
    private const double CubicFoot = Foot * Foot * Foot;
    private const double Btu = 1055.05585;
    private const double PoundForce = 4.4482216152605;

    // A standard cubic foot is measured at 60 °F, and a standard cubic metre at 15 °C.
    private const double StandardCubicFoot = CubicFoot * 273.15 / 288.706;
    private const double StandardCubicMetre = 273.15 / 288.15;

    public static Dimension Temperature { get; } = new("temperature", U("degC", 1, "C"), new Unit("degF", 5.0 / 9, -160.0 / 9).Or("F"), new("K", 1, -273.15));

    public static Dimension TemperatureDifference { get; } = new("temperature difference", U("K", 1, "degC", "C"), U("degF", 5.0 / 9, "F"));

    public static Dimension Length { get; } = new("length", U("m", 1), U("cm", 0.01), U("mm", 1e-3), U("um", 1e-6), U("km", 1e3), U("in", 0.0254), U("ft", Foot));

    public static Dimension Area { get; } = new("area", U("m2", 1), U("cm2", 1e-4), U("mm2", 1e-6), U("ft2", Foot * Foot));

    public static Dimension Volume { get; } = new("volume", U("m3", 1), U("l", 1e-3), U("cm3", 1e-6, "ml"), U("ft3", CubicFoot));

    public static Dimension Time { get; } = new("time", U("s", 1, "sec", "seconds"), U("ms", 1e-3), U("min", 60, "minutes"), U("h", Hour, "hr", "hour", "hours"), U("d", 24 * Hour, "day", "days"));

    public static Dimension Mass { get; } = new("mass", U("kg", 1), U("g", 1e-3), U("t", 1e3, "tonne"), U("lb", Pound), U("short-ton", ShortTon));

    public static Dimension MassFlow { get; } = new(
        "mass flow", U("t/h", 1e3 / Hour, "tonne/h", "t/hr"), U("kg/h", 1 / Hour, "kg/hr"), U("kg/s", 1), U("kg/min", 1.0 / 60), U("t/d", 1e3 / (24 * Hour)),
        U("lb/h", Pound / Hour, "lb/hr"), U("lb/min", Pound / 60), U("short-ton/h", ShortTon / Hour, "stph"));

    /// <summary>At the gas's own temperature.</summary>
    public static Dimension VolumeFlow { get; } = new("actual volume flow", U("m3/s", 1), U("m3/h", 1 / Hour), U("m3/min", 1.0 / 60), U("l/s", 1e-3), U("acfm", CubicFoot / 60, "cfm", "ft3/min"));

    /// <summary>At 0 °C and one atmosphere.</summary>
    public static Dimension NormalVolumeFlow { get; } = new(
        "normal volume flow", U("Nm3/h", 1 / Hour, "Nm3/hr"), U("Nm3/s", 1), U("Nm3/min", 1.0 / 60), U("Sm3/h", StandardCubicMetre / Hour), U("scfh", StandardCubicFoot / Hour), U("scfm", StandardCubicFoot / 60));

    public static Dimension Speed { get; } = new("speed", U("m/s", 1), U("m/min", 1.0 / 60), U("m/h", 1 / Hour), U("mm/s", 1e-3), U("ft/min", Foot / 60, "fpm"));

    public static Dimension RotationSpeed { get; } = new("rotation speed", U("rpm", 1.0 / 60, "1/min", "r/min"), U("Hz", 1, "1/s", "rps"));

    public static Dimension Share { get; } = new("share", U("%", 0.01, "percent", "%RH"), U("fraction", 1));

    /// <summary>The SI value is the wet-basis fraction. A bare % is refused, since it could mean either basis.</summary>
    public static Dimension Moisture { get; } = new("moisture", U("%wb", 0.01), U("%db", 0.01) with { IsDryBasis = true }, U("kg/kg", 1, "kg/kg db") with { IsDryBasis = true });

    public static Dimension Power { get; } = new("power", U("kW", 1e3), U("W", 1), U("MW", 1e6), U("hp", 745.69987), U("GJ/h", 1e9 / Hour), U("MJ/h", 1e6 / Hour), U("MMBtu/h", 1e6 * Btu / Hour));

    public static Dimension Energy { get; } = new("energy", U("kWh", 1e3 * Hour), U("Wh", Hour), U("MWh", 1e6 * Hour), U("J", 1), U("kJ", 1e3), U("MJ", 1e6), U("GJ", 1e9), U("MMBtu", 1e6 * Btu));

    public static Dimension SpecificEnergy { get; } = new("energy per mass", U("MJ/kg", 1e6, "GJ/t"), U("kJ/kg", 1e3, "MJ/t"), U("J/kg", 1), U("kWh/t", Hour), U("kWh/kg", 1e3 * Hour, "MWh/t"), U("Btu/lb", Btu / Pound));

    public static Dimension HeatCapacity { get; } = new("heat capacity", U("J/kgK", 1), U("kJ/kgK", 1e3));

    public static Dimension HeatTransfer { get; } = new("heat transfer coefficient", U("W/m2K", 1), U("Btu/hft2F", 5.678263));

    public static Dimension Density { get; } = new("density", U("kg/m3", 1, "kg/Nm3"), U("g/cm3", 1e3, "t/m3"), U("lb/ft3", Pound / CubicFoot));

    public static Dimension Pressure { get; } = new("pressure", U("kPa", 1e3), U("Pa", 1), U("MPa", 1e6, "N/mm2"), U("bar", 1e5), U("mbar", 100, "hPa"), U("psi", 6894.757293), U("atm", 101_325));

    public static Dimension Force { get; } = new("force", U("N", 1), U("kN", 1e3), U("lbf", PoundForce), U("kgf", 9.80665), U("kip", 1e3 * PoundForce));

    public static Dimension Compliance { get; } = new("compliance", U("mm/kN", 1e-6), U("um/kN", 1e-9), U("mm/N", 1e-3), U("m/N", 1), U("in/lbf", 0.0254 / 4.4482216));

    public static Dimension Voltage { get; } = new("voltage", U("V", 1), U("kV", 1e3));

    public static Dimension Current { get; } = new("current", U("A", 1), U("kA", 1e3));

    private static Unit U(string symbol, double factor, params string[] aliases) => new Unit(symbol, factor).Or(aliases);
}
