using PelletTwin.Adapters.Mqtt;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.Sparkplug;

/// <summary>Collects the metrics of every node that is heard, asking each for the birth that names them.</summary>
internal sealed class MetricSurvey(string under, SparkplugOptions options, CancellationToken cancellation)
{
    private readonly SortedDictionary<string, FoundTag> tags = new(StringComparer.Ordinal);
    private readonly Dictionary<string, EdgeNode> nodes = [];

    public Listing Listing => new(
        [.. tags.Values],
        [.. nodes.Where(node => node.Value.NeedsRebirth).Select(node => $"{node.Key} sent no birth, so some of its metrics may be missing. Restart it while browsing.")]);

    public async Task AddAsync(MqttArrival message, MqttConnection connection)
    {
        if (SparkplugTopic.Parse(message.Topic!) is not { Kind: not ("NDEATH" or "DDEATH") } topic
            || !(topic.Node.StartsWith(under, StringComparison.Ordinal) || under.StartsWith(topic.Node + "/", StringComparison.Ordinal))
            || SparkplugCodec.Decode(message.Payload) is not { } payload)
        {
            return;
        }

        var node = nodes[topic.Node] = nodes.GetValueOrDefault(topic.Node) ?? new EdgeNode(options);
        if (topic.IsBirth)
        {
            node.Announce(topic, payload);
        }

        foreach (var metric in node.BirthOf(topic.Owner).Resolve(payload.Metrics).OfType<NamedMetric>().Where(IsMeasurement))
        {
            var path = $"{topic.Owner}/{metric.Name}";
            if (path.StartsWith(under, StringComparison.Ordinal) && tags.Count <= BrowseRequest.MostTags)
            {
                var unit = SparkplugCodec.PropertyOf(metric.Metric, "engUnit")?.StringValue ?? tags.GetValueOrDefault(path)?.Unit;
                tags[path] = new FoundTag(path, metric.Number, [("address", topic.Owner), ("metric", metric.Name)]) { Unit = unit };
            }
        }

        if (options.RequestsRebirth && node.TakeTurnToAsk(message.Received))
        {
            await connection.SendAsync(SparkplugTopic.Of("NCMD", topic.Node), SparkplugCodec.RebirthRequest(message.Received), cancellation);
        }
    }

    private static bool IsMeasurement(NamedMetric metric) =>
        !metric.IsHistorical && (metric.Number is not null || metric.Metric.IsNull) && metric.Name.Split('/')[0] is not ("bdSeq" or "Node Control" or "Device Control");
}
