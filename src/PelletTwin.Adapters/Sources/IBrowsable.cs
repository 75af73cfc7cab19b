namespace PelletTwin.Adapters.Sources;

/// <summary>A source that can list what it offers.</summary>
internal interface IBrowsable
{
    /// <summary>Connects once. Throws <see cref="LinkException"/> if it cannot.</summary>
    Task<Listing> BrowseAsync(BrowseRequest request, SourceContext context, CancellationToken cancellation);
}

/// <param name="Under">The folder or topic to start from, or empty for all.</param>
/// <param name="Listen">How long to collect a broker's messages.</param>
internal sealed record BrowseRequest(string Under, TimeSpan Listen)
{
    public const int MostTags = 5000;
}

/// <summary>The numeric tags found, and what else the user should know.</summary>
internal sealed record Listing(IReadOnlyList<FoundTag> Tags, IReadOnlyList<string> Notes);

/// <summary><paramref name="Keys"/> are the config keys that subscribe to it. The value is null if it has no good one now.</summary>
internal sealed record FoundTag(string Path, double? Value, IReadOnlyList<(string Key, string Value)> Keys)
{
    /// <summary>As the device writes it.</summary>
    public string? Unit { get; init; }
}
