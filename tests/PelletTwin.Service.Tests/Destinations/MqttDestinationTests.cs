using System.Text.Json.Nodes;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Service.Tests.Health;

namespace PelletTwin.Service.Tests.Destinations;

public sealed class MqttDestinationTests
{
    [Fact]
    public async Task A_late_listener_gets_the_status_the_latest_estimate_and_the_open_alarms_and_then_the_will()
    {
        using var broker = await Mosquitto.StartedAsync();
        await using var plant = await new ServedPlant($"destinations: {{ scada: {{ type: mqtt, url: '{broker.Url}', topic: site/twin }} }}").StartAsync();
        await plant.RunAsync(TimeSpan.FromMinutes(2));
        await plant.RaiseAsync("air-leak");
        await plant.Http.UntilAsync("destinations", "ok", item => item.Count("backlog") == 0);

        using var scada = await broker.ConnectAsync();
        await scada.SubscribeAsync("site/twin/#");
        await Eventually.True(() => scada.Received.Count >= 3);
        var retained = scada.Received.ToDictionary(message => message.Topic, message => message.Payload);
        await plant.StopAsync();

        Assert.Equal("online", retained["site/twin/status"]);
        Assert.Equal(plant.Clock.GetUtcNow(), (DateTimeOffset)JsonNode.Parse(retained["site/twin/line1/estimates"])!["time"]!);
        Assert.Equal("air-leak", (string?)JsonNode.Parse(retained["site/twin/line1/open-alarms"])!["alarms"]![0]!["alarm"]);
        await Eventually.True(() => scada.Received.Last() is ("site/twin/status", "offline", _));
    }

    [Fact]
    public async Task A_message_that_the_brokers_rules_refuse_is_set_aside_and_the_rest_arrive()
    {
        using var rules = new TempFolder();
        using var broker = new Mosquitto { Settings = $"acl_file {rules.Write("acl", "topic deny pellettwin/line1/alarms\ntopic readwrite pellettwin/#\n")}" };
        await broker.StartAsync();
        using var scada = await broker.ConnectAsync();
        await scada.SubscribeAsync("pellettwin/line1/estimates");
        await using var plant = await new ServedPlant($"destinations: {{ scada: {{ type: mqtt, url: '{broker.Url}' }} }}").StartAsync();

        await plant.RaiseAsync("air-leak");
        await plant.RunAsync(TimeSpan.FromMinutes(1));

        var health = await plant.Http.UntilAsync("destinations", "degraded", item => item.Count("backlog") == 0);
        Assert.Equal((1, 6), (health.Count("refused"), health.Count("delivered")));
        Assert.Contains("NotAuthorized", health.Detail(), StringComparison.Ordinal);
        await Eventually.True(() => scada.Received.Count == 6);
    }

    [Fact]
    public async Task A_destination_that_is_added_later_gets_the_past_only_if_it_is_a_database()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var influx = new InfluxServer();
        await influx.StartAsync();
        using var scada = await broker.ConnectAsync();
        await scada.SubscribeAsync("pellettwin/line1/estimates");
        await using var plant = await new ServedPlant().StartAsync();
        await plant.RunAsync(TimeSpan.FromMinutes(2));
        await plant.StopAsync();

        File.AppendAllText(plant.ConfigFile, $"destinations: {{ scada: {{ type: mqtt, url: '{broker.Url}' }}, history: {{ {influx.Keys}, samples: false }} }}\n");
        await plant.StartAsync();
        await plant.RunAsync(TimeSpan.FromMinutes(1));

        await Eventually.True(async () => await influx.CountAsync("estimates", "running") == 18 && scada.Received.Count >= 6);
        Assert.Equal(ServedPlant.Start.AddSeconds(130), (DateTimeOffset)JsonNode.Parse(scada.Received.First().Payload)!["time"]!);
        Assert.Equal(0, await influx.CountAsync("samples", "value"));
    }
}
