namespace PelletTwin.Adapters.Sparkplug;

/// <summary>A topic such as <c>spBv1.0/group/DDATA/node/device</c>. <paramref name="Node"/> is <c>group/node</c>; <paramref name="Owner"/> adds the device, if any.</summary>
internal sealed record SparkplugTopic(string Kind, string Node, string Owner)
{
    public const string Namespace = "spBv1.0";

    public bool IsBirth => Kind is "NBIRTH" or "DBIRTH";

    /// <summary>Null for commands, host states and whatever else a node does not publish.</summary>
    public static SparkplugTopic? Parse(string topic) => topic.Split('/') switch
    {
        [Namespace, var group, ("NBIRTH" or "NDATA" or "NDEATH") and var kind, var node] => new(kind, $"{group}/{node}", $"{group}/{node}"),
        [Namespace, var group, ("DBIRTH" or "DDATA" or "DDEATH") and var kind, var node, var device] => new(kind, $"{group}/{node}", $"{group}/{node}/{device}"),
        _ => null,
    };

    public static string Of(string kind, string node) => $"{Namespace}/{node.Replace("/", $"/{kind}/", StringComparison.Ordinal)}";
}
