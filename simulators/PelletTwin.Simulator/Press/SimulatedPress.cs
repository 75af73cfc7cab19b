using PelletTwin.Simulator.Parts;

namespace PelletTwin.Simulator.Press;

/// <summary>Load in N and the ram's travel in m.</summary>
internal readonly record struct RamReading(double Load, double Travel);

internal enum PressFault
{
    None,

    /// <summary>Wetter material compacts less.</summary>
    WetFeed,

    /// <summary>A fouled die grips the compact harder.</summary>
    FouledDie,
}

/// <summary>One pressing as the instruments saw it, with what it really did: kg/m³, and J to compress and to push out.</summary>
internal sealed record Pressing(IReadOnlyList<RamReading> Readings, double Density, double CompressionWork, double ExtrusionWork);

/// <summary>
/// A ram in a closed die. It compresses to a set pressure, holds, unloads while the gate opens, pushes the compact out and returns.
/// The material is invented: its pressure grows exponentially with density. Sizes are in m, kg and Pa, and times in s.
/// </summary>
internal sealed record SimulatedPress(double DieDiameter, double Mass, double FillHeight, double Pressure, double Cycle, double Interval)
{
    private const double BulkDensity = 180;
    private const double Stiffening = 6;

    /// <summary>A single pellet on a testing machine.</summary>
    public static SimulatedPress Laboratory { get; } = new(0.00635, 0.0005, 0.09, 120e6, Cycle: 150, Interval: 0.1);

    /// <summary>A hydraulic briquetting press, logged at 1 kHz.</summary>
    public static SimulatedPress Briquetting { get; } = new(0.06, 0.12, 0.26, 90e6, Cycle: 4, Interval: 0.001);

    private double Area => Math.PI / 4 * DieDiameter * DieDiameter;

    public Pressing Press(Noise noise, PressFault fault)
    {
        var density = noise.Scatter(fault == PressFault.WetFeed ? 1060 : 1150, 0.006);
        var grip = noise.Scatter(fault == PressFault.FouledDie ? 0.4 : 0.25, 0.03) * Pressure * Area;
        var length = Mass / (Area * density);
        var (pressed, pushed) = (FillHeight - length, FillHeight + 0.1 * length);
        double Packed(double travel) => Math.Max(0, Mass / (Area * (FillHeight - travel)) - BulkDensity) / (density - BulkDensity);
        RamReading Compacting(double travel) => new(Pressure * Area * double.ExpM1(Stiffening * Packed(travel)) / double.ExpM1(Stiffening), travel);
        double Relaxed(double part) => Pressure * Area * (1 - 0.25 * part / (part + 0.15));
        RamReading Sliding(double travel) => new(grip * Math.Min(1, (travel - pressed) / (0.03 * length)) * Math.Max(0, 1 - (travel - pressed) / length), travel);

        // Each phase's share of the cycle, and its reading at a part of the way through. The ram slows as the load rises.
        (double Share, Func<double, RamReading> At)[] phases =
        [
            (0.05, _ => default),
            (0.40, part => Compacting(pressed * part * (1.9 - 0.9 * part))),
            (0.15, part => new(Relaxed(part), pressed)),
            (0.03, part => new(Relaxed(1) * (1 - part), pressed)),
            (0.04, _ => new(0, pressed)),
            (0.15, part => Sliding(double.Lerp(pressed, pushed, part))),
            (0.18, part => new(0, pushed * (1 - part))),
        ];
        var exact = phases.Select(phase => Sampled(phase.Share, phase.At)).ToList();
        var readings = exact.SelectMany(phase => phase).Select(reading => new RamReading(reading.Load + noise.Normal(3e-4 * Pressure * Area), reading.Travel + noise.Normal(2e-5 * FillHeight)));
        return new Pressing([.. readings], density, Work(exact[1]), Work(exact[5]));
    }

    private List<RamReading> Sampled(double share, Func<double, RamReading> at)
    {
        var count = (int)Math.Round(share * Cycle / Interval);
        return [.. Enumerable.Range(1, count).Select(i => at((double)i / count))];
    }

    private static double Work(List<RamReading> phase) => phase.Zip(phase.Skip(1), (from, to) => (from.Load + to.Load) / 2 * (to.Travel - from.Travel)).Sum();
}
