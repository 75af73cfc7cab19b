using System.Text.Json.Nodes;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Press;

namespace PelletTwin.Service.Tests.Press;

/// <summary>The example press config, served with a broker of its own.</summary>
internal sealed class ServedPress : IAsyncDisposable
{
    private readonly Noise noise = new(1, "press");
    private MqttPeer? peer;

    public ServedPress(string sections = "", Func<string, string>? edit = null)
    {
        Served = new ServedPlant();
        var example = File.ReadAllText(Repository.Path("config/press/briquetting.yaml"))
            .Replace("mqtt://127.0.0.1:1883", Broker.Url, StringComparison.Ordinal)
            .Replace("127.0.0.1:8080", Served.Url.Authority, StringComparison.Ordinal)
            .Replace("folder: data/exports", "folder: exports\n        settle: 1 s", StringComparison.Ordinal);
        File.WriteAllText(Served.ConfigFile, (edit?.Invoke(example) ?? example) + sections);
        Directory.CreateDirectory(Served.Folder.Path("exports"));
    }

    public Mosquitto Broker { get; } = new();

    public ServedPlant Served { get; }

    public MqttPeer Peer => peer!;

    public async Task<ServedPress> StartAsync(string topic = PressOutput.Topic)
    {
        await Broker.StartAsync();
        await Served.StartAsync();
        await Broker.WaitForSubscriberAsync(topic);
        peer = await Broker.ConnectAsync();
        return this;
    }

    /// <summary>Sends a stroke at 1 kHz, and moves the plant's clock past it.</summary>
    public async Task<Pressing> StrokeAsync(PressFault fault = PressFault.None, int? lostBlock = null)
    {
        var (press, start) = (SimulatedPress.Briquetting, Served.Clock.GetUtcNow());
        var stroke = press.Press(noise, fault);
        Served.Clock.Advance(TimeSpan.FromSeconds(press.Cycle));
        foreach (var (_, block) in PressOutput.Blocks(press, stroke, start).Index().Where(block => block.Index != lostBlock))
        {
            await Peer.PublishAsync(PressOutput.Topic, block.Json);
        }

        return stroke;
    }

    public (Pressing Truth, string Text) Test(PressFault fault = PressFault.None)
    {
        var test = SimulatedPress.Laboratory.Press(noise, fault);
        return (test, PressOutput.Export(SimulatedPress.Laboratory, test, "Pellet"));
    }

    public string Export(string name, string text) => Served.Folder.Write($"exports/{name}", text);

    /// <summary>Oldest first, once there are at least so many.</summary>
    public async Task<List<JsonNode>> ResultsAsync(string kind, int count)
    {
        List<JsonNode> results = [];
        await Eventually.True(
            async () => (results = [.. (await Served.GetAsync($"/api/lines/line1/press/results?kind={kind}&from=2000-01-01T00:00Z&to=2099-01-01T00:00Z")).AsArray().OfType<JsonNode>().Reverse()]).Count >= count,
            () => $"There are {results.Count}.");
        return results;
    }

    public Task HealthSaysAsync(string words)
    {
        var said = "";
        return Eventually.True(async () => (said = await Served.Http.GetStringAsync("/api/health", ServedPlant.Token)).Contains(words, StringComparison.Ordinal), () => said);
    }

    public async ValueTask DisposeAsync()
    {
        peer?.Dispose();
        await Served.DisposeAsync();
        Broker.Dispose();
    }
}
