using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Parts;

/// <summary>Day and night, with fronts passing over.</summary>
internal sealed class Weather(Scenario scenario, double meanTemperature)
{
    private readonly Wander front = new(new Noise(scenario.Seed, "front"), 3.5, 48);
    private readonly Wander damp = new(new Noise(scenario.Seed, "damp"), 8, 12);
    private readonly Noise noise = new(scenario.Seed, "weather station");

    public static IReadOnlyList<Tag> Tags { get; } = [new("TT107", "ambient.temperature", "degC", 1), new("MT108", "ambient.humidity", "%", 0)];

    /// <summary>°C.</summary>
    public double Temperature { get; private set; }

    /// <summary>%.</summary>
    public double RelativeHumidity { get; private set; }

    /// <summary>kg of vapour per kg of dry air.</summary>
    public double Humidity => Vapour.Humidity(Vapour.SaturationPressure(Temperature) * RelativeHumidity / 100);

    public void Step(DateTimeOffset time)
    {
        var daylight = Math.Cos(Math.Tau * (time.TimeOfDay.TotalHours - 15) / 24);
        Temperature = meanTemperature + (5 * daylight) + front.Step();
        RelativeHumidity = Math.Clamp(72 - (14 * daylight) + damp.Step(), 20, 100);
    }

    public double[] Read() => [Temperature + noise.Normal(0.08), RelativeHumidity];
}
