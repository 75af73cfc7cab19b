using PelletTwin.Adapters.Sparkplug.Wire;

namespace PelletTwin.Adapters.Sparkplug;

/// <summary>A metric with its full name and type. It keeps the time and the historical flag of a template around it.</summary>
internal sealed record NamedMetric(string Name, uint Type, Metric Metric, ulong Timestamp, bool IsHistorical)
{
    public double? Number => SparkplugCodec.NumberOf(Metric, Type);
}

/// <summary>The names, aliases and types that one node or device announced. Its later messages may leave them out.</summary>
internal sealed class BirthCertificate
{
    private readonly Dictionary<ulong, string> aliases = [];
    private readonly Dictionary<string, uint> types = [];

    public BirthCertificate(IEnumerable<Metric> announced)
    {
        foreach (var named in Resolve(announced).OfType<NamedMetric>())
        {
            types[named.Name] = named.Type;
            if (named.Metric.HasAlias)
            {
                aliases[named.Metric.Alias] = named.Name;
            }
        }
    }

    /// <summary>Serves until a birth arrives: only metrics that carry their own names can be read.</summary>
    public static BirthCertificate None { get; } = new([]);

    public IReadOnlyCollection<string> Names => types.Keys;

    /// <summary>Each metric, with a template's members after it as <c>template/member</c>. Null stands for an alias that was never announced.</summary>
    public IEnumerable<NamedMetric?> Resolve(IEnumerable<Metric> metrics, NamedMetric? template = null)
    {
        foreach (var metric in metrics.Where(metric => metric.TemplateValue is not { IsDefinition: true }))
        {
            var name = metric.Name.Length > 0 ? (template is null ? metric.Name : $"{template.Name}/{metric.Name}")
                : metric.HasAlias ? aliases.GetValueOrDefault(metric.Alias)
                : null;
            var named = name is null ? null : new NamedMetric(
                name,
                types.GetValueOrDefault(name, metric.Datatype),
                metric,
                metric.HasTimestamp ? metric.Timestamp : template?.Timestamp ?? 0,
                metric.IsHistorical || template is { IsHistorical: true });
            yield return named;
            foreach (var member in named is not null && metric.TemplateValue is { } members ? Resolve(members.Metrics, named) : [])
            {
                yield return member;
            }
        }
    }
}
