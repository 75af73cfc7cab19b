using System.Text.Json;
using System.Text.Json.Serialization;

namespace PelletTwin.Storage.Outbox;

/// <summary>A destination's place in each of its feeds. It moves only after a delivery, so nothing is skipped.</summary>
internal sealed class OutboxCursor
{
    public const int RefusalsKept = 10_000;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web) { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private readonly Database database;
    private readonly IDestination destination;
    private readonly IReadOnlyList<IFeed> feeds;
    private readonly long[] positions;
    private long delivered;
    private long refused;
    private long expired;

    public OutboxCursor(Database database, IDestination destination)
    {
        (this.database, this.destination, feeds) = (database, destination, destination.Feeds);
        positions = new long[feeds.Count];
        database.Write(sql =>
        {
            foreach (var (index, feed) in feeds.Index())
            {
                var saved = sql.Scalar("SELECT position FROM outbox_cursors WHERE destination = ?1 AND feed = ?2", destination.Name, feed.Name);
                Save(sql, feed, positions[index] = saved ?? (destination.TakesHistory ? 0 : feed.LastId(sql)));
            }

            refused = sql.Scalar("SELECT max(number) FROM refused_points WHERE destination = ?1", destination.Name) ?? 0;
        });
    }

    /// <summary>Points delivered since the process started.</summary>
    public long Delivered => Interlocked.Read(ref delivered);

    /// <summary>Points ever set aside.</summary>
    public long Refused => Interlocked.Read(ref refused);

    /// <summary>Points, since the process started, that were deleted for their age before they could be delivered.</summary>
    public long Expired => Interlocked.Read(ref expired);

    /// <summary>The last refusal since the process started.</summary>
    public (DateTimeOffset Time, string Reason)? LastRefusal { get; private set; }

    /// <summary>At most this many points wait.</summary>
    public long Backlog() => database.Read(sql => feeds.Select((feed, i) => Math.Max(0, feed.LastId(sql) - Volatile.Read(ref positions[i]))).Sum());

    /// <summary>Delivers one batch of each feed, so that a backlog of samples does not hold up the alarms. Returns the size of the largest.</summary>
    public async Task<int> DeliverAsync(TimeProvider clock, CancellationToken cancellation)
    {
        var largest = 0;
        foreach (var (index, feed) in feeds.Index())
        {
            var page = database.Read(sql => feed.Read(sql, positions[index], destination.BatchSize));
            if (page.LastId == positions[index])
            {
                continue;
            }

            var refusals = page.Points.Count == 0 ? [] : await destination.DeliverAsync(page.Points, cancellation);
            var now = clock.GetUtcNow();
            database.Write(sql =>
            {
                Save(sql, feed, page.LastId);
                SetAside(sql, refusals, now);
            });
            LastRefusal = refusals is [.., var last] ? (now, last.Reason) : LastRefusal;
            Interlocked.Add(ref delivered, page.Points.Count - refusals.Count);
            Interlocked.Add(ref refused, refusals.Count);
            Interlocked.Add(ref expired, page.Expired);
            Volatile.Write(ref positions[index], page.LastId);
            largest = Math.Max(largest, page.Points.Count);
        }

        return largest;
    }

    private void Save(Sql sql, IFeed feed, long position) => sql.Execute("REPLACE INTO outbox_cursors VALUES (?1, ?2, ?3)", destination.Name, feed.Name, position);

    private void SetAside(Sql sql, IReadOnlyList<Refusal> refusals, DateTimeOffset now)
    {
        foreach (var (index, (point, reason)) in refusals.Index())
        {
            var number = refused + index + 1;
            sql.Execute("INSERT INTO refused_points VALUES (?1, ?2, ?3, ?4, ?5)", destination.Name, number, now, reason, JsonSerializer.Serialize(point, Json));
            sql.Execute("DELETE FROM refused_points WHERE destination = ?1 AND number <= ?2", destination.Name, number - RefusalsKept);
        }
    }
}
