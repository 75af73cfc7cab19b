using System.Text.Json.Nodes;
using PelletTwin.Storage;

namespace PelletTwin.Service.Tests.Destinations;

public sealed class InfluxContract : DestinationContract
{
    private protected override InfluxServer Server { get; } = new();

    private protected override string Keys => Server.Keys;

    private protected override async Task<IEnumerable<(DateTimeOffset Time, double Value)>> EstimatesAsync() =>
        (await Server.QueryAsync($"SELECT {Column} FROM estimates")).Select(row => (UnixTime.FromNanoseconds((long)row["time"]!), (double)row[Column]!));

    private protected override async Task<IEnumerable<string?>> AlarmSignalsAsync() => (await Server.QueryAsync("SELECT * FROM alarms")).Select(row => (string?)row["signal"]);
}

public sealed class VictoriaMetricsContract : DestinationContract
{
    private protected override VictoriaMetrics Server { get; } = new();

    private protected override string Keys => Server.Keys;

    private protected override async Task<IEnumerable<(DateTimeOffset Time, double Value)>> EstimatesAsync() =>
        (await Server.ExportAsync($"estimates_{Column}")).Select(point => (point.Time, point.Value));

    private protected override async Task<IEnumerable<string?>> AlarmSignalsAsync() => (await Server.ExportAsync("alarms_raised")).Select(point => (string?)point.Labels["signal"]);
}

/// <summary>The broker keeps a listener's session on disk, so that the listener misses nothing across restarts.</summary>
public sealed class MqttContract : DestinationContract
{
    private readonly TempFolder sessions = new();
    private readonly List<MqttPeer> listeners = [];

    public MqttContract() => Server = new Mosquitto { Settings = $"persistence true\npersistence_location {sessions.Root}/" };

    private protected override Mosquitto Server { get; }

    private protected override string Keys => $"type: mqtt, url: '{Server.Url}'";

    public override void Dispose()
    {
        listeners.ForEach(listener => listener.Dispose());
        base.Dispose();
        sessions.Dispose();
    }

    private protected override async Task StartAsync()
    {
        if (listeners is [])
        {
            await LeaveSessionOnDiskAsync();
        }

        await Server.StartAsync();
        listeners.Add(await MqttPeer.ConnectAsync(Server.Port, session: "scada"));
    }

    private protected override Task<IEnumerable<(DateTimeOffset Time, double Value)>> EstimatesAsync() =>
        Task.FromResult(Heard("estimates").Where(json => json[Column] is not null).Select(json => ((DateTimeOffset)json["time"]!, (double)json[Column]!)));

    private protected override Task<IEnumerable<string?>> AlarmSignalsAsync() => Task.FromResult(Heard("alarms").Select(json => (string?)json["signal"]));

    // On another port, so that the twin cannot publish before the listener has subscribed.
    private async Task LeaveSessionOnDiskAsync()
    {
        using var earlier = new Mosquitto { Settings = Server.Settings };
        await earlier.StartAsync();
        using var listener = await MqttPeer.ConnectAsync(earlier.Port, session: "scada");
        await listener.SubscribeAsync("pellettwin/#");
        await earlier.Process.StopAsync();
    }

    private IEnumerable<JsonNode> Heard(string kind) =>
        listeners.SelectMany(listener => listener.Received).Where(message => message.Topic == $"pellettwin/line1/{kind}").Select(message => JsonNode.Parse(message.Payload)!);
}
