using System.Collections.Concurrent;
using System.Text;
using MQTTnet;
using MQTTnet.Protocol;

namespace PelletTwin.Testing;

/// <summary>Another client of a test's broker: the plant that publishes, or the SCADA that listens.</summary>
internal sealed class MqttPeer : IDisposable
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();

    public ConcurrentQueue<(string Topic, string Payload, bool Retained)> Received { get; } = [];

    /// <summary>With a <paramref name="session"/> name, the broker keeps messages for the peer while it is away.</summary>
    public static async Task<MqttPeer> ConnectAsync(int port, (string User, string Password)? account = null, string? session = null)
    {
        var peer = new MqttPeer();
        peer.client.ApplicationMessageReceivedAsync += arrived =>
        {
            var message = arrived.ApplicationMessage;
            peer.Received.Enqueue((message.Topic, message.ConvertPayloadToString() ?? "", message.Retain));
            return Task.CompletedTask;
        };
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithProtocolVersion(MQTTnet.Formatter.MqttProtocolVersion.V311);
        options = session is null ? options : options.WithClientId(session).WithCleanSession(false);
        await peer.client.ConnectAsync((account is var (user, password) ? options.WithCredentials(user, password) : options).Build());
        return peer;
    }

    public Task SubscribeAsync(string filter) => client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce);

    /// <summary>At QoS 1, this completes when the broker has accepted the message.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false, int qos = 1) => PublishAsync(topic, Encoding.UTF8.GetBytes(payload), retain, qos);

    public Task PublishAsync(string topic, byte[] payload, bool retain = false, int qos = 1) =>
        client.PublishBinaryAsync(topic, payload, (MqttQualityOfServiceLevel)qos, retain);

    public void Dispose() => client.Dispose();
}
