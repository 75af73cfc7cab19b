using PelletTwin.Adapters.Notifiers;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Access;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Alarms;

namespace PelletTwin.Service.Alarms;

/// <summary>
/// Where the twin's alarms meet the operators. A change to the list, its history and the messages it causes
/// are one transaction, so a crash neither loses nor repeats any of them.
/// </summary>
internal sealed class AlarmDesk(Database database, LivePlant plant, Suppression suppression, AlarmDispatcher dispatcher, TimeProvider wallClock)
{
    private const int EventsPerPass = 1000;

    private readonly Lock gate = new();
    private volatile DeskState state = WithoutLostLines(database.Read(AlarmTables.LoadState), plant);

    /// <summary>Most urgent first.</summary>
    public IReadOnlyList<ListedAlarm> Alarms => state.Alarms;

    public IReadOnlyList<NotifierRoute> Notifiers => dispatcher.Routes;

    public IReadOnlyList<AlarmLogEntry> History(string? line, DateTimeOffset from, DateTimeOffset to, int most) => database.Read(sql => AlarmTables.Log(sql, line, from, to, most));

    /// <summary>Takes in the twin's new alarm events, and does what time has made due.</summary>
    public void CatchUp() => Change((_, _) => { });

    public void Acknowledge(long id, Caller caller, string? comment = null) => Change((list, now) => list.Acknowledge(id, caller, comment, now));

    public void Shelve(long id, Caller caller, double minutes, string? reason) => Change((list, now) => list.Shelve(id, caller, minutes, reason, now));

    public void Unshelve(long id, Caller caller) => Change((list, now) => list.Unshelve(id, caller, now));

    /// <summary>Goes round the outbox, so that the caller learns at once what is wrong.</summary>
    public async Task SendTestAsync(string notifier, Caller caller, CancellationToken cancellation)
    {
        caller.Require(Role.Engineer, "send a test message");
        var route = Notifiers.FirstOrDefault(route => route.Name == notifier) ?? throw RefusalException.NotFound($"There is no notifier '{notifier}'.");
        try
        {
            if (await route.Notifier.SendAsync(dispatcher.Compose(NotificationKind.Test, plant.Clock.GetUtcNow(), []), wallClock, cancellation) is { } refusal)
            {
                throw new RefusalException(StatusCodes.Status502BadGateway, refusal);
            }
        }
        catch (IOException failure)
        {
            throw new RefusalException(StatusCodes.Status502BadGateway, $"The test was not sent: {failure.Message}");
        }
    }

    // Nothing would ever clear the alarms of a line that has left the config.
    private static DeskState WithoutLostLines(DeskState saved, LivePlant plant) => saved with { Alarms = [.. saved.Alarms.Where(alarm => plant.Find(alarm.Raised.Line) is not null)] };

    private void Change(Action<AlarmList, DateTimeOffset> act)
    {
        lock (gate)
        {
            var now = plant.Clock.GetUtcNow();
            var list = new AlarmList(state.Alarms);
            var events = database.Read(sql => AlarmTable.After(sql, state.LastEvent, EventsPerPass));
            foreach (var stored in events.Where(stored => plant.Find(stored.Event.Line) is not null))
            {
                list.Apply(stored.Id, stored.Event, now);
            }

            act(list, now);
            list.Review(now, alarm => suppression.Applies(alarm, plant.Find(alarm.Line)?.Latest?.State ?? LineState.Unknown));
            var queues = state.Queues.ToDictionary();
            var messages = dispatcher.Dispatch(list, queues, now);
            var next = new DeskState(events is [.., var last] ? last.Id : state.LastEvent, list.Alarms, queues);
            if (events.Count > 0 || list.Log.Count > 0 || !next.Alarms.SequenceEqual(state.Alarms))
            {
                database.Write(sql => AlarmTables.Save(sql, next, list.Log, messages));
                state = next;
            }
        }
    }
}
