using System.Globalization;

namespace PelletTwin.Testing;

/// <summary>A plant's numbered signals, served over one protocol by a server that we did not write.</summary>
internal abstract class ProtocolPlant : IDisposable
{
    /// <summary>What the twin connects to.</summary>
    public abstract ServerFixture Server { get; }

    /// <summary>The config keys of its source. An unchanged value is delivered several times a second.</summary>
    public abstract string SourceKeys { get; }

    /// <summary>The config keys of a signal that it does not have.</summary>
    public abstract string UnknownSignalKeys { get; }

    public abstract string SignalKeys(int signal);

    /// <summary>A value as the wire carries it.</summary>
    public virtual double OnWire(double value) => value;

    public virtual Task StartAsync() => Server.StartAsync();

    public virtual void Stop() => Server.Stop();

    /// <summary>Sets signals 0, 1 and so on.</summary>
    public abstract Task SendAsync(IReadOnlyList<double> values);

    public virtual void Dispose() => Server.Dispose();

    protected static Dictionary<string, object> Named(IReadOnlyList<double> values, Func<double, object> describe) =>
        values.Index().ToDictionary(signal => $"S{signal.Index}", signal => describe(signal.Item));
}

internal sealed class MqttPlant : ProtocolPlant
{
    public override Mosquitto Server { get; } = new();

    public override string SourceKeys => $"type: mqtt, url: '{Server.Url}', repeat: 200 ms";

    public override string UnknownSignalKeys => "address: plant/S0, path: absent";

    public override string SignalKeys(int signal) => $"address: plant/S{signal}, hold: true";

    public override async Task SendAsync(IReadOnlyList<double> values)
    {
        using var gateway = await Server.ConnectAsync();
        foreach (var (signal, value) in values.Index())
        {
            await gateway.PublishAsync($"plant/S{signal}", $$"""{"value": {{value.ToString(CultureInfo.InvariantCulture)}}}""", retain: true);
        }
    }
}

internal sealed class SparkplugPlant : ProtocolPlant
{
    private readonly SparkplugNode node;

    public SparkplugPlant() => node = new SparkplugNode(Server);

    public override Mosquitto Server { get; } = new();

    public override string SourceKeys => $"type: sparkplug, url: '{Server.Url}', repeat: 200 ms";

    public override string UnknownSignalKeys => $"address: {SparkplugNode.Device}, metric: absent";

    public override string SignalKeys(int signal) => $"address: {SparkplugNode.Device}, metric: S{signal}";

    public override double OnWire(double value) => (float)value;

    public override async Task StartAsync()
    {
        await Server.StartAsync();
        await node.StartAsync();
    }

    public override void Stop()
    {
        Server.Stop();
        node.Stop();
    }

    public override Task SendAsync(IReadOnlyList<double> values) => node.SetAsync(Named(values, value => new { type = "Float", value }));

    public override void Dispose()
    {
        node.Dispose();
        base.Dispose();
    }
}

internal sealed class ModbusPlant : ProtocolPlant
{
    public override ModbusServer Server { get; } = new();

    public override string SourceKeys => $"type: modbus, url: '{Server.Url}', poll: 50 ms, word-order: ABCD";

    public override string UnknownSignalKeys => "address: 45000, data-type: float32";

    public override string SignalKeys(int signal) => $"address: {40001 + 2 * signal}, data-type: float32";

    public override double OnWire(double value) => (float)value;

    public override Task SendAsync(IReadOnlyList<double> values) => Server.SetFloatsAsync(0, values);
}

internal sealed class OpcUaPlant : ProtocolPlant
{
    public override OpcUaServer Server { get; } = new();

    public override string SourceKeys => $"{Server.Keys}, sampling: 50 ms, repeat: 200 ms";

    public override string UnknownSignalKeys => $"address: '{OpcUaServer.AddressOf("absent")}'";

    public override string SignalKeys(int signal) => $"address: '{OpcUaServer.AddressOf($"S{signal}")}'";

    public override Task SendAsync(IReadOnlyList<double> values) => Server.SetAsync(Named(values, value => new { value }));
}
