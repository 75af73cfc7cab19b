using MQTTnet;
using MQTTnet.Formatter;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>How to reach a broker and sign in. Sources and destinations share these keys.</summary>
internal sealed record MqttBroker(Endpoint Endpoint, string? Username, Secret? Password, MqttTls? Tls, IReadOnlyList<MqttProtocolVersion> Versions, string? ClientId)
{
    public static MqttBroker Read(Setting section)
    {
        var endpoint = Endpoint.Read(section, ("mqtt", 1883), ("mqtts", 8883), ("ws", 80), ("wss", 443), ("tcp", 1883), ("ssl", 8883));
        var password = section.Optional("password") is { } secret ? Secret.Read(secret) : null;
        var username = password is null ? section.Optional("username") : section.Required("username");
        MqttProtocolVersion[] versions = section.Optional("version")?.Choice("auto", "5", "5.0", "3.1.1") switch
        {
            "5" or "5.0" => [MqttProtocolVersion.V500],
            "3.1.1" => [MqttProtocolVersion.V311],
            _ => [MqttProtocolVersion.V500, MqttProtocolVersion.V311],
        };
        var tls = MqttTls.Read(section, isEncrypted: endpoint.Url.Scheme is "mqtts" or "ssl" or "wss");
        return new MqttBroker(endpoint, username?.Text(), password, tls, versions, section.Optional("client-id")?.Text());
    }

    /// <summary>A client id that no one else has. Every broker must accept 23 letters and digits.</summary>
    public static string NewClientId() => $"pellettwin{Guid.NewGuid():N}"[..23];

    /// <summary>Throws <see cref="Input.InputException"/> if the password or a certificate cannot be had.</summary>
    public void VerifyPrerequisites() => Options(refused: _ => { });

    /// <summary><paramref name="refused"/> is told why, if the broker's certificate is not accepted.</summary>
    public MqttClientOptionsBuilder Options(Action<string> refused)
    {
        var url = Endpoint.Url;
        var options = new MqttClientOptionsBuilder().WithTimeout(Endpoint.Timeout);
        _ = url.Scheme is "ws" or "wss" ? options.WithWebSocketServer(socket => socket.WithUri(url.ToString())) : options.WithTcpServer(url.IdnHost, url.Port);
        _ = Username is null ? options : options.WithCredentials(Username, Password?.Reveal());
        return Tls is null ? options : options.WithTlsOptions(Tls.Options(url.IdnHost, refused));
    }
}
