using PelletTwin.Simulator.Plants;

namespace PelletTwin.Service.Tests.Api;

public sealed class DisputedMeterTests
{
    [Fact]
    public async Task A_fouled_meter_brings_advice_to_take_a_sample_and_none_to_dry_harder()
    {
        var fouling = PlantEvent.At(ServedPlant.Start.AddHours(16), EventKind.MeterDrift) with { Rise = TimeSpan.FromMinutes(20) };
        await using var served = await new ServedPlant(events: fouling).StartAsync();
        await served.RunAsync(TimeSpan.FromHours(16));
        while (!served.Plant.Lines[0].Describe().OpenAlarms.Any(alarm => alarm.Alarm == "moisture-drift") && served.Clock.GetUtcNow() < fouling.End)
        {
            await served.RunAsync(TimeSpan.FromMinutes(2));
        }

        var status = await served.GetAsync("/api/lines/line1/status");

        Assert.Equal("meter-disagrees", (string?)status["verdict"]);
        Assert.Contains("lab sample", (string?)status["advice"]!["summary"], StringComparison.Ordinal);
        Assert.Empty(status["advice"]!["options"]!.AsArray());
    }
}
