using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>Who we are to a broker for one connection.</summary>
internal sealed record MqttSession(string ClientId)
{
    private const ushort MostUnacknowledged = 1000;

    /// <summary>How long the broker queues messages for us while we are away. Zero starts afresh each time.</summary>
    public TimeSpan KeptFor { get; init; }

    /// <summary>The retained message that the broker publishes when the connection ends, however it ends.</summary>
    public (string Topic, string Payload)? Will { get; init; }

    /// <summary>Called for each message, in order. It must not block.</summary>
    public Action<MqttApplicationMessageReceivedEventArgs>? OnMessage { get; init; }

    public MqttClientOptions ApplyTo(MqttClientOptionsBuilder options, MqttProtocolVersion version)
    {
        options.WithProtocolVersion(version).WithClientId(ClientId).WithCleanSession(KeptFor == TimeSpan.Zero);
        if (version == MqttProtocolVersion.V500)
        {
            options.WithSessionExpiryInterval((uint)KeptFor.TotalSeconds).WithReceiveMaximum(MostUnacknowledged);
        }

        if (Will is var (topic, payload))
        {
            options.WithWillTopic(topic).WithWillPayload(payload).WithWillRetain().WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return options.Build();
    }
}
