using System.Net;
using MQTTnet.Server;

namespace PelletTwin.Simulator.Live;

/// <summary>An MQTT broker inside this process, on a free loopback port.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    // Beyond this the broker drops a slow reader's oldest messages. Its default is a few steps of one plant.
    private const int MostPendingMessages = 100_000;

    private readonly MqttServerOptions options = new MqttServerOptionsBuilder()
        .WithDefaultEndpoint()
        .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
        .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
        .WithDefaultEndpointPort(0)
        .WithMaxPendingMessagesPerClient(MostPendingMessages)
        .Build();

    private readonly MqttServer server;

    private EmbeddedBroker() => server = new MqttServerFactory().CreateMqttServer(options);

    public Uri Url => new($"mqtt://127.0.0.1:{options.DefaultEndpointOptions.Port}");

    public static async Task<EmbeddedBroker> StartAsync()
    {
        var broker = new EmbeddedBroker();
        await broker.server.StartAsync();
        return broker;
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }
}
