using System.Collections.ObjectModel;

namespace PelletTwin.Service.Health;

/// <summary>From best to worst.</summary>
internal enum HealthStatus
{
    Ok,

    /// <summary>It works, but something needs attention.</summary>
    Degraded,
    Down,
}

/// <summary>One part of the service. <paramref name="Detail"/> says how it is, and if it is not well, what to do.</summary>
internal sealed record HealthItem(string Name, HealthStatus Status, string Detail)
{
    /// <summary>When it last went up or down.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>What is wrong with single addresses, signals or rows.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    public IReadOnlyDictionary<string, long> Counts { get; init; } = ReadOnlyDictionary<string, long>.Empty;
}

/// <summary>The whole is down only when samples are not being read or stored. A destination that is down loses nothing, so it only degrades it.</summary>
internal sealed record HealthReport(
    HealthStatus Status, IReadOnlyList<HealthItem> Sources, IReadOnlyList<HealthItem> Destinations, IReadOnlyList<HealthItem> Lines,
    IReadOnlyList<HealthItem> Storage, IReadOnlyList<HealthItem> Inputs);

/// <summary>A watched file, folder or topic that reports under <see cref="HealthReport.Inputs"/>.</summary>
internal interface IHealthSource
{
    IEnumerable<HealthItem> Check();
}
