using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Parts;

/// <summary>An inline moisture meter, whose window fouls in a <see cref="EventKind.MeterDrift"/>.</summary>
internal sealed class MoistureMeter(Scenario scenario)
{
    private const double FullDrift = 3.5;

    private readonly Noise noise = new(scenario.Seed, "meter");
    private readonly Wander bias = new(new Noise(scenario.Seed, "meter bias"), 0.15, 24);

    public static Tag Tag { get; } = new("AT109", "dryer.outlet-moisture", "%wb", 2);

    /// <summary>%wb, or NaN over an empty belt.</summary>
    public double Read(DateTimeOffset time, double moisture, bool isCovered)
    {
        var reading = moisture + bias.Step() + noise.Normal(0.13) + (FullDrift * scenario.Severity(EventKind.MeterDrift, time));
        return isCovered ? Math.Max(0, reading) : double.NaN;
    }
}

/// <summary>The outlet temperature probe in its thermowell. It can stick, or read high.</summary>
internal sealed class OutletProbe(Scenario scenario, double lagSeconds)
{
    private const double FullDrift = 7;

    private readonly Noise noise = new(scenario.Seed, "outlet probe");
    private readonly Lag thermowell = new(lagSeconds);

    public double Reading { get; private set; }

    public void Step(DateTimeOffset time, double temperature)
    {
        var reading = thermowell.Step(temperature) + noise.Normal(0.1) + (FullDrift * scenario.Severity(EventKind.OutletTemperatureDrift, time));
        Reading = scenario.Has(EventKind.OutletTemperatureStuck, time) ? Reading : reading;
    }
}
