namespace PelletTwin.Testing;

/// <summary>
/// A made-up test whose answers are known in closed form: 1 g in a 10 mm die follows Kawakita's law to 100 MPa,
/// relaxes by Peleg's law for 60 s, is unloaded, and is pushed out against a falling friction. SI units.
/// </summary>
internal sealed record DieTest
{
    public const double Diameter = 0.01, Mass = 1e-3, FillHeight = 0.08, PeakPressure = 100e6;
    public const double Porosity = 0.88, PelegK1 = 20, PelegK2 = 2.5, Friction = 1500, ExtrusionTravel = 0.02;
    public const double Area = Math.PI / 4 * Diameter * Diameter;

    /// <summary>Kawakita's 1/b.</summary>
    public double Strength { get; init; } = 3e6;

    public double Compliance { get; init; }

    public double LoadNoise { get; init; }

    public bool Holds { get; init; } = true;

    public bool Extrudes { get; init; } = true;

    public double PeakDensity => Mass / (Area * (FillHeight - Shortening(PeakPressure)));

    public double CompressionWork => Area * FillHeight * Porosity * Strength * (Math.Log(1 + PeakPressure / Strength) - PeakPressure / (PeakPressure + Strength));

    public double ExtrusionWork => Extrudes ? Friction * ExtrusionTravel / 2 : 0;

    public IReadOnlyList<(double Time, double Travel, double Load)> Rows()
    {
        var (peak, end) = (PeakPressure * Area, Shortening(PeakPressure));
        var top = end + Compliance * peak;
        List<(double Travel, double Load)> rows = [];
        foreach (var along in Steps(800).Prepend(0))
        {
            var load = Area * Strength / (Porosity * FillHeight / (along * end) - 1);
            rows.Add((along * end + Compliance * load, load));
        }

        rows.AddRange(Steps(Holds ? 600 : 0).Select(along => (top, peak * (1 - 60 * along / (PelegK1 + PelegK2 * 60 * along)))));
        var held = rows[^1].Load;
        rows.AddRange(Steps(20).Select(along => (top - 1e-3 * along, held * (1 - along))));
        rows.AddRange(Steps(Extrudes ? 400 : 0).Select(along => (top - 1e-3 + ExtrusionTravel * along, Friction * (1 - along))));
        var random = new Random(1);
        return [.. rows.Select((row, i) => (0.1 * i, row.Travel, row.Load + LoadNoise * (2 * random.NextDouble() - 1)))];
    }

    private static IEnumerable<double> Steps(int count) => Enumerable.Range(1, count).Select(step => (double)step / count);

    private double Shortening(double pressure) => FillHeight * Porosity * pressure / (pressure + Strength);
}
