using System.Collections.Immutable;

namespace PelletTwin.Adapters.Sources;

/// <summary>A source's health at one moment. Counts run from the start of the process.</summary>
internal sealed record SourceStatus(string Name, string Type, string Endpoint)
{
    public bool IsConnected { get; init; }

    /// <summary>Why it is not connected, and what to do. Null while connected, and until the first attempt has ended.</summary>
    public string? Problem { get; init; }

    /// <summary>When it last connected, or was lost.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>What is wrong with single addresses, each until its next good value.</summary>
    public IReadOnlyDictionary<Subscription, string> AddressProblems { get; init; } = new Dictionary<Subscription, string>();

    /// <summary>What works now but should be put right, by subject.</summary>
    public ImmutableSortedDictionary<string, string> Advice { get; init; } = ImmutableSortedDictionary<string, string>.Empty;

    public long Connections { get; init; }

    public long Readings { get; init; }

    public long Malformed { get; init; }

    public long Oversized { get; init; }

    /// <summary>Messages discarded because the twin could not keep up.</summary>
    public long Dropped { get; init; }

    /// <summary>Times that the sender showed that something was lost on its way here.</summary>
    public long Gaps { get; init; }

    /// <summary>How far its clock is ahead of ours, if it sends times.</summary>
    public TimeSpan? ClockSkew { get; init; }
}
