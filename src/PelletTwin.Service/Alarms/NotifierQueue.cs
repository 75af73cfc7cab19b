using PelletTwin.Engine.Alarms;

namespace PelletTwin.Service.Alarms;

internal sealed record HeldAlarm(ListedAlarm Alarm, int Occurrences);

/// <summary>A notifier's rate limit. It drops nothing: what it holds back goes out together in the next message.</summary>
/// <param name="Held">At most one for each alarm, so it is bounded.</param>
/// <param name="Sent">The times of the last hour's messages.</param>
internal sealed record NotifierQueue(IReadOnlyList<HeldAlarm> Held, IReadOnlyList<DateTimeOffset> Sent)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    public static NotifierQueue Empty { get; } = new([], []);

    public NotifierQueue Holding(ListedAlarm alarm)
    {
        var earlier = Held.FirstOrDefault(held => held.Alarm.IsSameAs(alarm.Raised));
        return this with { Held = [.. Held.Where(held => held != earlier), new HeldAlarm(alarm, (earlier?.Occurrences ?? 0) + 1)] };
    }

    /// <summary>A critical alarm never waits.</summary>
    public bool MaySend(DateTimeOffset now, int mostPerHour) =>
        Held.Count > 0 && (InLastHour(now).Count() < mostPerHour || Held.Any(held => held.Alarm.Raised.Priority == AlarmPriority.Critical));

    public NotifierQueue SentAt(DateTimeOffset now) => new([], [.. InLastHour(now), now]);

    private IEnumerable<DateTimeOffset> InLastHour(DateTimeOffset now) => Sent.Where(time => (now - time).Duration() < Hour);
}
