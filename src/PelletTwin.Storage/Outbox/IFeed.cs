namespace PelletTwin.Storage.Outbox;

/// <summary>Stored rows as points, in the order of an id that only rises.</summary>
internal interface IFeed
{
    /// <summary>Destinations remember their place under this name, so it never changes.</summary>
    string Name { get; }

    long LastId(Sql sql);

    FeedPage Read(Sql sql, long after, int most);
}

/// <summary>With no points, <paramref name="LastId"/> is the id that was read after.</summary>
internal sealed record FeedPage(long LastId, IReadOnlyList<Point> Points)
{
    /// <summary>Rows before or among these that were deleted for their age, and so will never be sent.</summary>
    public long Expired { get; init; }

    public static FeedPage Of(long after, IReadOnlyList<(long Id, Point Point)> rows) => new(rows is [.., var last] ? last.Id : after, [.. rows.Select(row => row.Point)]);
}
