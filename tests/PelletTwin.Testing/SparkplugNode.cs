namespace PelletTwin.Testing;

/// <summary>An edge node from <c>sparkplug-client</c>, whose data carries only aliases. Start it after its broker.</summary>
internal sealed class SparkplugNode(Mosquitto broker) : ScriptedDevice
{
    public const string Device = "Plant/Gateway/Dryer";

    /// <summary>Each value is a metric such as <c>new { type = "Int16", value = -87 }</c>. A new name causes a new birth.</summary>
    public Task SetAsync(Dictionary<string, object> set, DateTimeOffset? time = null, string? compression = null) =>
        TellAsync(new { set, time = time?.ToUnixTimeMilliseconds(), compression });

    protected override ChildProcess Launch() => new("node", [Script("edge-node.mjs"), broker.Url, .. Device.Split('/')]);
}
