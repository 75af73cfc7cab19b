namespace PelletTwin.Physics.Economics;

/// <summary>
/// The purchase price of equipment against its size, from Walas 1990 as given in Mani 2005, eqs. 5.10 to 5.16.
/// Sizes come in as SI, and prices go out as US dollars of 2004.
/// </summary>
/// <param name="Name">Such as "rotary dryer".</param>
/// <param name="Source">The equation's number.</param>
/// <param name="Unit">The unit in which the equation takes its size.</param>
/// <param name="UnitSize">That unit in SI.</param>
/// <param name="Smallest">The start of the valid range, in that unit.</param>
/// <param name="Largest">Its end.</param>
/// <param name="Dollars1985">The equation.</param>
internal sealed record CostCorrelation(string Name, string Source, string Unit, double UnitSize, double Smallest, double Largest, Func<double, double> Dollars1985)
{
    /// <summary>W.</summary>
    public const double Horsepower = 745.69987;

    private const double Inflation1985To2004 = 1.76;
    private const double Foot = 0.3048;

    // kg/s of air. The thesis prints the gas flows' upper limits in SCFM, but its equations and lower limits are in thousands.
    private const double ThousandScfm = 1000 * Foot * Foot * Foot / 60 * 1.223;

    /// <summary>By length in m.</summary>
    public static CostCorrelation ScrewConveyor { get; } = new("screw conveyor", "eq. 5.10", "ft", Foot, 7, 100, length => 400 * Math.Pow(length, 0.78));

    /// <summary>By height in m.</summary>
    public static CostCorrelation BucketElevator { get; } = new("bucket elevator", "eq. 5.11", "ft", Foot, 10, 100, height => 4220 * Math.Pow(height, 0.63));

    /// <summary>By gas flow in kg/s, without its motor.</summary>
    public static CostCorrelation Fan { get; } = new("fan", "eq. 5.12", "kSCFM", ThousandScfm, 2, 900, flow => 2200 * LogQuadratic(flow, 0.04, 0.1821, 0.0786));

    /// <summary>By the drum's side area in m².</summary>
    public static CostCorrelation RotaryDryer { get; } =
        new("rotary dryer", "eq. 5.13", "ft2", Foot * Foot, 200, 3000, area => 1120 * LogQuadratic(area, 4.9504, -0.5827, 0.0925));

    /// <summary>By power in W.</summary>
    public static CostCorrelation Motor { get; } = new("motor", "eq. 5.14", "hp", Horsepower, 1, 350, power =>
        1.2 * (power < 7.5 ? LogQuadratic(power, 5.1532, 0.28931, 0.14357) : LogQuadratic(power, 5.3858, 0.31004, 0.07406)));

    /// <summary>By power in W.</summary>
    public static CostCorrelation VariableSpeedDrive { get; } =
        new("variable speed drive", "eq. 5.15", "hp", Horsepower, 0, 75, power => 12_000 / (1.562 + 7.877 / power));

    /// <summary>By gas flow in kg/s.</summary>
    public static CostCorrelation Multicyclone { get; } = new("multicyclone", "eq. 5.16", "kSCFM", ThousandScfm, 9, 180, flow => 1560 * Math.Pow(flow, 0.68));

    /// <summary>Beyond its range an equation can turn the wrong way, so the price at the nearer end is scaled instead.</summary>
    public double Price(double size)
    {
        var covered = Math.Clamp(size / UnitSize, Smallest, Largest);
        return size > 0 ? Capital.Scaled(Inflation1985To2004 * Dollars1985(covered), covered, size / UnitSize) : 0;
    }

    private static double LogQuadratic(double size, double a, double b, double c) => Math.Exp(a + b * Math.Log(size) + c * Math.Pow(Math.Log(size), 2));
}
