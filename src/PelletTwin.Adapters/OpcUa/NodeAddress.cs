using System.Globalization;
using System.Text.RegularExpressions;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.OpcUa;

/// <summary>A node id, whose namespace is given by its URI or else by its index. The identifier keeps its prefix, as in <c>s=TT101</c>.</summary>
internal sealed partial record NodeAddress(string? NamespaceUri, int NamespaceIndex, string Identifier)
{
    public static NodeAddress Read(Setting setting) => Parse(setting.Text())
        ?? throw setting.Error($"'{Printable.Line(setting.Text())}' is not a node id such as 'nsu=urn:plant:plc;s=Dryer.TT101' or 'ns=3;i=1001'. 'pellettwin browse' lists a server's.");

    public static NodeAddress? Parse(string text)
    {
        var match = Notation().Match(text);
        if (!match.Success || (match.Groups["number"] is { Success: true } number && !uint.TryParse(number.Value, out _)))
        {
            return null;
        }

        var uri = match.Groups["uri"] is { Success: true } given ? given.Value.Replace("%3B", ";", StringComparison.OrdinalIgnoreCase) : null;
        return new NodeAddress(uri, int.Parse("0" + match.Groups["index"].Value, CultureInfo.InvariantCulture), match.Groups["id"].Value);
    }

    /// <summary>The same node by its namespace's URI, which outlasts changes to the server. Unchanged if the server has no such index.</summary>
    public NodeAddress ByUri(IReadOnlyList<string> namespaces) =>
        NamespaceUri is null && NamespaceIndex > 0 ? this with { NamespaceUri = namespaces.ElementAtOrDefault(NamespaceIndex) } : this;

    /// <summary>The id that this session knows it by, or null if the server lacks its namespace.</summary>
    public string? Resolve(IReadOnlyList<string> namespaces) =>
        (NamespaceUri is null ? NamespaceIndex : namespaces.ToList().IndexOf(NamespaceUri)) is >= 0 and var index && index < namespaces.Count ? $"ns={index};{Identifier}" : null;

    public override string ToString() => NamespaceUri is null ? $"ns={NamespaceIndex};{Identifier}" : $"nsu={NamespaceUri.Replace(";", "%3B", StringComparison.Ordinal)};{Identifier}";

    [GeneratedRegex("^(?:nsu=(?<uri>[^;]+);|ns=(?<index>[0-9]{1,5});)?(?<id>i=(?<number>[0-9]+)|s=.+|g=[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}|b=[0-9A-Za-z+/]+=*)$")]
    private static partial Regex Notation();
}
