using MQTTnet;
using MQTTnet.Formatter;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>A broker's reason codes, as advice.</summary>
internal static class MqttRefusals
{
    /// <summary>Null when another protocol version may still be accepted.</summary>
    public static string? Explain(MqttClientConnectResultCode code, MqttBroker broker) => code switch
    {
        MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized => broker.Username is null
            ? "the broker does not allow anonymous clients. Give 'username' and 'password'."
            : $"the broker refused the user name '{broker.Username}' or its password.",
        MqttClientConnectResultCode.ClientIdentifierNotValid => "the broker refused the client id. Set 'client-id' to one that it allows.",
        MqttClientConnectResultCode.UnsupportedProtocolVersion or < MqttClientConnectResultCode.UnspecifiedError => null,
        _ => $"the broker refused the connection: {code}.",
    };

    public static string Explain(MqttClientDisconnectedEventArgs end, MqttBroker broker) => end.Reason switch
    {
        MqttClientDisconnectReason.SessionTakenOver => "another client has connected with the same client id. Give each twin its own 'client-id'.",
        MqttClientDisconnectReason.NormalDisconnection or MqttClientDisconnectReason.UnspecifiedError => $"{broker.Endpoint.Url.Authority} closed the connection.",
        _ => $"{broker.Endpoint.Url.Authority} closed the connection: {end.Reason}.",
    };

    public static string NoCommonVersion(MqttBroker broker)
    {
        var (tried, advice) = broker.Versions switch
        {
            [MqttProtocolVersion.V500] => ("5", "Try 'version: 3.1.1', and check"),
            [MqttProtocolVersion.V311] => ("3.1.1", "Try 'version: 5', and check"),
            _ => ("5 or 3.1.1", "Check"),
        };
        var need = broker.Tls is null ? "mqtts://" : "a 'client-certificate'";
        return $"{broker.Endpoint.Url.Authority} did not accept an MQTT {tried} connection. {advice} that this is the broker's port, and whether it needs {need}.";
    }
}
