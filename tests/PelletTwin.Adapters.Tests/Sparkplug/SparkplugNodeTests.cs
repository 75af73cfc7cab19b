using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Adapters.Tests.Sparkplug;

/// <summary>Against sparkplug-client, whose encoder is not ours.</summary>
public sealed class SparkplugNodeTests
{
    [Fact]
    public async Task Every_type_is_read_after_a_late_join_and_when_compressed_and_a_killed_node_goes_bad()
    {
        (string Type, object Sent, double Expected)[] metrics =
        [
            ("Int8", -1, -1), ("Int16", -87, -87), ("Int32", -1, -1), ("Int64", -1, -1), ("UInt8", 255, 255), ("UInt16", 65535, 65535), ("UInt32", uint.MaxValue, uint.MaxValue),
            ("UInt64", 1L << 40, 1L << 40), ("Float", 0.5, 0.5), ("Double", 0.1, 0.1), ("Boolean", true, 1), ("String", "12.5", 12.5),
        ];
        using var broker = await Mosquitto.StartedAsync();
        using var node = new SparkplugNode(broker);
        await node.StartAsync();
        await node.SetAsync(metrics.ToDictionary(metric => metric.Type, object (metric) => new { type = metric.Type, value = metric.Sent }));
        await using var twin = new RunningSource(
            $"type: sparkplug, url: '{broker.Url}'", [.. metrics.Select(metric => $"address: {SparkplugNode.Device}, metric: {metric.Type}")]).Start();

        await twin.UntilValue(metrics.Length - 1, 12.5);
        Assert.Equal(metrics.Select(metric => metric.Expected), metrics.Select((_, signal) => twin.GoodValues(signal)[0]));

        await node.SetAsync(new() { ["Int8"] = new { type = "Int8", value = -2 } }, compression: "GZIP");
        await node.SetAsync(new() { ["Int8"] = new { type = "Int8", value = -3 } }, compression: "DEFLATE");
        await Task.WhenAll(twin.UntilValue(0, -2), twin.UntilValue(0, -3));

        var stale = new { Quality = new { type = "Int32", value = 500 } };
        await node.SetAsync(new() { ["Float"] = new Dictionary<string, object> { ["type"] = "Float", ["value"] = 9, ["properties"] = stale } });
        await twin.Until(() => twin.ReadingsOf(8)[^1] is { Value: 9, Quality: Quality.Bad });

        node.Stop();
        await twin.Until(() => twin.ReadingsOf(0)[^1].Quality == Quality.Bad);
        Assert.Contains("has gone offline", await twin.ProblemOfAsync(0));
        Assert.Equal((0, 0), (twin.Status.Gaps, twin.Status.Malformed));
    }

    [Fact]
    public async Task A_templates_members_are_named_under_it()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var node = new SparkplugNode(broker);
        await node.StartAsync();
        await node.SetAsync(Motor(310));
        await using var twin = new RunningSource($"type: sparkplug, url: '{broker.Url}'", $"address: {SparkplugNode.Device}, metric: Mill/Current").Start();
        await twin.UntilValue(0, 310);

        await node.SetAsync(Motor(320));

        await twin.UntilValue(0, 320);
        Assert.Empty(twin.Status.AddressProblems);

        static Dictionary<string, object> Motor(int amperes) => new()
        {
            ["Mill"] = new { type = "Template", value = new { templateRef = "Motor", isDefinition = false, metrics = new[] { new { name = "Current", type = "Int16", value = amperes } } } },
        };
    }
}
