namespace PelletTwin.Storage.Outbox;

/// <summary>Somewhere that follows the database. An outage only delays it. After a crash it may be given its last batch again.</summary>
internal interface IDestination
{
    string Name { get; }

    string Type { get; }

    IReadOnlyList<IFeed> Feeds { get; }

    /// <summary>When it is new, it gets all that is stored, not only what comes from then on.</summary>
    bool TakesHistory { get; }

    int BatchSize { get; }

    /// <summary>For one that holds a connection: what is wrong with it, even when there is nothing to send.</summary>
    string? Problem => null;

    /// <summary>For one that holds a connection: keeps it until cancelled, and does not throw.</summary>
    Task RunAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Returns the points that it will never take. Throws if the whole batch should be tried again later.</summary>
    Task<IReadOnlyList<Refusal>> DeliverAsync(IReadOnlyList<Point> points, CancellationToken cancellation);
}
