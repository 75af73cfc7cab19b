using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Physics.TriplePass;

/// <summary>Three concentric drums that gas and solids pass in turn, from the inside out (Mani 2005, section 2.3 and Appendix II). Lengths are in m.</summary>
/// <param name="Outer">The outer drum, with the constants that all passes share. Its cells are those of one pass.</param>
/// <param name="MiddleDiameter">Of the middle drum.</param>
/// <param name="InnerDiameter">Of the inner drum.</param>
/// <param name="Fractions">What the feed is made of.</param>
internal sealed record TriplePassDrum(RotaryDrum Outer, double MiddleDiameter, double InnerDiameter, IReadOnlyList<ParticleFraction> Fractions)
{
    public const int Passes = 3;

    private const double FlightLength = 0.25;

    // How much of the gas's fall in temperature is still to come, on average, in each pass.
    private static readonly double[] CoolingLeft = [0.55, 0.15, 0.03];

    /// <summary>Degrees above the horizontal at which particles leave a flight.</summary>
    public double AngleOfRepose { get; init; } = 80;

    public double Diameter(int pass) => pass switch { < 0 => 0, 0 => InnerDiameter, 1 => MiddleDiameter, _ => Outer.Diameter };

    public double CrossSection(int pass) => Math.PI / 4 * (Math.Pow(Diameter(pass), 2) - Math.Pow(Diameter(pass - 1), 2));

    /// <summary>
    /// Fills in the s that each fraction spends in each pass, at index pass × fractions + fraction, and returns the feed's mean for the whole dryer.
    /// The drum speed is in revolutions per second, the gas flow in kg/s, and the gas's temperatures in °C.
    /// </summary>
    public double ResidenceTimes(double drumSpeed, double gasFlow, double inletTemperature, double outletTemperature, Span<double> times)
    {
        var mean = 0.0;
        for (var pass = 0; pass < Passes; pass++)
        {
            var temperature = double.Lerp(outletTemperature, inletTemperature, CoolingLeft[pass]);
            var velocity = gasFlow / MoistAir.Density(temperature, 0) / CrossSection(pass);
            var (first, second) = FallTimes(pass);
            var cycle = (pass == 0 ? 1 : 2) * (90 + AngleOfRepose) / (360 * drumSpeed) + first + second;
            for (var i = 0; i < Fractions.Count; i++)
            {
                var fraction = Fractions[i];
                var advance = fraction.Advance(velocity, temperature, first) + fraction.Advance(velocity, temperature, second);
                times[pass * Fractions.Count + i] = Outer.ResidenceFactor * fraction.ResidenceFactor * Outer.Length / advance * cycle;
                mean += fraction.Share * times[pass * Fractions.Count + i];
            }
        }

        return mean;
    }

    // In a ring, a particle falls onto the drum inside it, is lifted again, and falls to the floor.
    private (double First, double Second) FallTimes(int pass)
    {
        static double Fall(double height) => Math.Sqrt(2 * height / PhysicalConstants.Gravity);
        var (gap, sine) = ((Diameter(pass) - Diameter(pass - 1)) / 2, Math.Sin(double.DegreesToRadians(AngleOfRepose)));
        return pass == 0
            ? (Fall(gap + Math.Max(gap - FlightLength, 0) * sine), 0)
            : (Fall(Math.Max(gap - FlightLength / 2, gap / 2) * sine), Fall(gap));
    }
}
