namespace PelletTwin.Storage.Journal;

/// <summary>A twin's state once it had taken every sample up to <paramref name="LastSample"/>.</summary>
internal sealed record Checkpoint(long LastSample, byte[] Twin);

/// <summary>A press stroke or test that a twin took since its checkpoint, when its last frame was <paramref name="Closed"/>.</summary>
internal sealed record JournalledWork(DateTimeOffset Closed, DateTimeOffset Time, double Joules, double Kilograms);

/// <summary>What a line needs to resume, besides the samples.</summary>
internal static class CheckpointTable
{
    /// <summary>Call after the samples that the twin has taken are in the journal.</summary>
    public static void Save(Sql sql, string line, byte[] twin)
    {
        sql.Execute("REPLACE INTO checkpoints VALUES (?1, ?2, ?3)", line, SampleTable.LastId(sql), twin);
        sql.Execute("DELETE FROM press_work WHERE line = ?1", line);
    }

    public static Checkpoint? Load(Sql sql, string line) =>
        sql.Query("SELECT last_sample, twin FROM checkpoints WHERE line = ?1", row => new Checkpoint(row.Long(0), row.Blob(1)), line).FirstOrDefault();

    /// <summary>Every one of these lines can resume without the samples up to this id.</summary>
    public static long Covered(Sql sql, IEnumerable<string> lines) =>
        lines.Select(line => sql.Scalar("SELECT last_sample FROM checkpoints WHERE line = ?1", line)).Min() ?? SampleTable.LastId(sql);

    public static void AddPressWork(Sql sql, string line, JournalledWork work) =>
        sql.Execute("INSERT INTO press_work VALUES (NULL, ?1, ?2, ?3, ?4, ?5)", line, work.Closed, work.Time, work.Joules, work.Kilograms);

    public static List<JournalledWork> PressWorkOf(Sql sql, string line) => sql.Query(
        "SELECT closed, time, joules, kilograms FROM press_work WHERE line = ?1 ORDER BY id", row => new JournalledWork(row.Time(0), row.Time(1), row.Number(2), row.Number(3)), line);

    /// <summary>Notes how far the line's time stamps run behind the clock.</summary>
    public static void SaveLag(Sql sql, string line, TimeSpan lag) => sql.Execute("REPLACE INTO line_clocks VALUES (?1, ?2)", line, lag.TotalSeconds);

    public static TimeSpan? LoadLag(Sql sql, string line) =>
        sql.Query("SELECT lag_s FROM line_clocks WHERE line = ?1", row => (TimeSpan?)TimeSpan.FromSeconds(row.Number(0)), line).FirstOrDefault();
}
