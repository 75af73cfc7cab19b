using PelletTwin.Engine.Alarms;
using PelletTwin.Input.Settings;

namespace PelletTwin.Storage.Alarms;

/// <summary>An alarm event with its place in the record. <paramref name="IsFromTwin"/> is false for one that another part of the service raised.</summary>
internal sealed record StoredAlarm(long Id, AlarmEvent Event, bool IsFromTwin = true);

internal static class AlarmTable
{
    private const string Select = "SELECT id, time, line, alarm, signal, event, priority, message, from_twin FROM alarms";
    private const string Raised = "raised";

    public static string EventName(this AlarmEvent alarm) => alarm.IsRaised ? Raised : "cleared";

    public static void Add(Sql sql, AlarmEvent alarm, bool isFromTwin = true) => sql.Execute(
        "INSERT INTO alarms VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)",
        alarm.Line, alarm.Time, alarm.Alarm, alarm.Signal, alarm.EventName(), alarm.Priority.ToKebabCase(), alarm.Message, isFromTwin);

    /// <summary>In the order stored.</summary>
    public static List<StoredAlarm> After(Sql sql, long id, int most) => sql.Query($"{Select} WHERE id > ?1 ORDER BY id LIMIT ?2", Read, id, most);

    /// <summary>Oldest first. When there are too many, the newest are given.</summary>
    public static List<StoredAlarm> Between(Sql sql, string line, DateTimeOffset from, DateTimeOffset to, int most) =>
        sql.Query($"SELECT * FROM ({Select} WHERE line = ?1 AND time > ?2 AND time <= ?3 ORDER BY time DESC, id DESC LIMIT ?4) ORDER BY time, id", Read, line, from, to, most);

    /// <summary>The events that raised a line's open alarms.</summary>
    public static List<StoredAlarm> Open(Sql sql, string line) =>
        sql.Query($"{Select} WHERE id IN (SELECT max(id) FROM alarms WHERE line = ?1 GROUP BY alarm, signal) AND event = '{Raised}' ORDER BY id", Read, line);

    /// <summary>Each alarm's last event stays, since it tells whether the alarm is open.</summary>
    public static void DeleteBefore(Sql sql, DateTimeOffset time) =>
        sql.Execute("DELETE FROM alarms WHERE time < ?1 AND id NOT IN (SELECT max(id) FROM alarms GROUP BY line, alarm, signal)", time);

    private static StoredAlarm Read(Row row) => new(
        row.Long(0), new AlarmEvent(row.Time(1), row.Text(2), row.Text(3), row.Text(4), row.Text(5) == Raised, row.Member<AlarmPriority>(6), row.Text(7)), row.Flag(8));
}
