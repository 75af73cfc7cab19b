using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Demo;

/// <summary>What befalls the demo's plant: a quiet history, a drifting instrument as the viewer arrives, then each other event once.</summary>
internal static class DemoScript
{
    public static readonly TimeSpan History = TimeSpan.FromHours(16);

    private static readonly TimeSpan Rest = TimeSpan.FromHours(3);

    private static readonly EventKind[] Tour =
    [
        EventKind.WetFeed, EventKind.OutletTemperatureStuck, EventKind.Stop, EventKind.AirLeak, EventKind.Gap, EventKind.HammerWear,
        EventKind.FeedPause, EventKind.OutletTemperatureDrift,
    ];

    public static Scenario EndingHistoryAt(DateTimeOffset present, bool hasMeter)
    {
        List<PlantEvent> events = [new(hasMeter ? EventKind.MeterDrift : EventKind.OutletTemperatureDrift, present, present.AddHours(4)) { Rise = TimeSpan.FromMinutes(20) }];
        foreach (var kind in Tour)
        {
            events.Add(PlantEvent.At(events[^1].End + Rest, kind));
        }

        return new Scenario(present - History, Seed: 1, events);
    }

    /// <summary>What the twin is not told, for the viewer.</summary>
    public static string? Narrate(Scenario scenario, DateTimeOffset time) =>
        scenario.Events.FirstOrDefault(each => each.Start == time) is { } begun ? Describe(begun.Kind)
        : scenario.Events.Any(each => each.End == time) ? "all is back to normal."
        : null;

    private static string Describe(EventKind kind) => kind switch
    {
        EventKind.MeterDrift => "the moisture meter's window fouls, so it begins to read high.",
        EventKind.WetFeed => "a load of much wetter feed arrives.",
        EventKind.OutletTemperatureStuck => "the outlet temperature signal freezes.",
        EventKind.Stop => "the line stops.",
        EventKind.AirLeak => "a seal begins to let cold air in.",
        EventKind.Gap => "the data link goes down.",
        EventKind.HammerWear => "the mill's hammers wear.",
        EventKind.FeedPause => "the feed bin bridges.",
        EventKind.OutletTemperatureDrift => "the outlet probe begins to read high.",
        _ => $"{kind}.",
    };
}
