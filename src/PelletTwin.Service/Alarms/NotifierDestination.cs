using PelletTwin.Storage;
using PelletTwin.Storage.Outbox;

namespace PelletTwin.Service.Alarms;

/// <summary>Puts a notifier behind the outbox, so that its messages wait out an outage or a restart.</summary>
internal sealed class NotifierDestination(NotifierRoute route, TimeProvider clock) : IDestination, IFeed
{
    private const string Body = "body";

    public string Name => $"notifiers.{route.Name}";

    public string Type => route.Type;

    public IReadOnlyList<IFeed> Feeds => [this];

    /// <summary>Its feed holds only what was queued for it.</summary>
    public bool TakesHistory => true;

    public int BatchSize => 1;

    string IFeed.Name => "notifications";

    public long LastId(Sql sql) => sql.Scalar("SELECT max(id) FROM notifications WHERE notifier = ?1", route.Name) ?? 0;

    public FeedPage Read(Sql sql, long after, int most)
    {
        var rows = sql.Query(
            "SELECT id, time, body FROM notifications WHERE notifier = ?1 AND id > ?2 ORDER BY id LIMIT ?3",
            row => (Id: row.Long(0), Point: new Point("notification", "", row.Time(1), new Dictionary<string, string>(), new Dictionary<string, object> { [Body] = row.Text(2) })),
            route.Name, after, most);
        return FeedPage.Of(after, rows);
    }

    public async Task<IReadOnlyList<Refusal>> DeliverAsync(IReadOnlyList<Point> points, CancellationToken cancellation)
    {
        List<Refusal> refusals = [];
        foreach (var point in points)
        {
            if (await route.Notifier.SendAsync(AlarmTables.ParseNotification((string)point.Fields[Body]), clock, cancellation) is { } reason)
            {
                refusals.Add(new Refusal(point, reason));
            }
        }

        return refusals;
    }
}
