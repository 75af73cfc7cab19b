namespace PelletTwin.Physics.Properties;

/// <summary>Equilibrium moisture of wood in air. Relative humidity runs from 0 to 1.</summary>
internal static class WoodIsotherm
{
    // The Hailwood-Horrobin polynomials turn negative near 130 °C.
    private const double HighestCelsius = 110;

    /// <summary>Hailwood-Horrobin with Simpson's coefficients in °C (Vigants and others, eqs. 1-5). Held at its 0 and 110 °C values outside that range.</summary>
    public static DryBasis HailwoodHorrobin(double celsius, double relativeHumidity)
    {
        var t = Math.Clamp(celsius, 0, HighestCelsius);
        var w = 349 + 1.29 * t + 0.0135 * t * t;
        var kh = (0.805 + 0.000736 * t - 0.00000273 * t * t) * Math.Clamp(relativeHumidity, 0, 1);
        var k1 = 6.27 - 0.00938 * t - 0.000303 * t * t;
        var k2 = 1.91 + 0.0407 * t - 0.000293 * t * t;
        var (single, pair) = (k1 * kh, k1 * k2 * kh * kh);
        return new(18 / w * (kh / (1 - kh) + (single + 2 * pair) / (1 + single + pair)));
    }

    /// <summary>Nelson 1983, RH = exp[−0.0304·exp(5·(1 − X/0.304))], as used for sawdust in Mani 2005, Table 2.3. Valid for RH 0.011 to 0.97.</summary>
    public static DryBasis Nelson(double relativeHumidity) =>
        new(Math.Max(0, 0.304 * (1 - Math.Log(-Math.Log(Math.Clamp(relativeHumidity, 1e-6, 0.97)) / 0.0304) / 5)));
}
