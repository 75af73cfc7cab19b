namespace PelletTwin.Physics.Properties;

/// <summary>cp = A + B·t + C·t² + D·t³ in J/kg·K, with t in °C.</summary>
internal readonly record struct HeatCapacityCurve(double A, double B, double C = 0, double D = 0)
{
    public double At(double celsius) => A + celsius * (B + celsius * (C + celsius * D));

    /// <summary>J/kg above 0 °C.</summary>
    public double Enthalpy(double celsius) => celsius * (A + celsius * (B / 2 + celsius * (C / 3 + celsius * (D / 4))));

    /// <summary>The curve of one kg of this substance mixed with <paramref name="mass"/> kg of another.</summary>
    public HeatCapacityCurve Plus(double mass, HeatCapacityCurve other) =>
        new(A + mass * other.A, B + mass * other.B, C + mass * other.C, D + mass * other.D);

    /// <summary>°C at an enthalpy above 0 °C, by Newton's method.</summary>
    public double Temperature(double enthalpy)
    {
        var celsius = enthalpy / A;
        for (var i = 0; i < 20; i++)
        {
            var step = (Enthalpy(celsius) - enthalpy) / At(celsius);
            celsius -= step;
            if (Math.Abs(step) < 1e-10)
            {
                break;
            }
        }

        return celsius;
    }
}
