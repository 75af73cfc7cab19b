namespace PelletTwin.Storage;

/// <summary>Times as SQLite and InfluxDB hold them: nanoseconds since 1970, which reach from 1678 to 2262.</summary>
internal static class UnixTime
{
    private const long MostTicks = long.MaxValue / TimeSpan.NanosecondsPerTick;

    public static long ToNanoseconds(this DateTimeOffset time) => Math.Clamp((time - DateTimeOffset.UnixEpoch).Ticks, -MostTicks, MostTicks) * TimeSpan.NanosecondsPerTick;

    public static long ToNanoseconds(this TimeSpan span) => span.Ticks * TimeSpan.NanosecondsPerTick;

    public static DateTimeOffset FromNanoseconds(long nanoseconds) => DateTimeOffset.UnixEpoch.AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);

    /// <summary>The last whole multiple of a width since 1970 that is not after the time.</summary>
    public static DateTimeOffset Floor(this DateTimeOffset time, TimeSpan width) =>
        time.ToUniversalTime().AddTicks(-(((time - DateTimeOffset.UnixEpoch).Ticks % width.Ticks) + width.Ticks) % width.Ticks);

    public static DateTimeOffset Ceiling(this DateTimeOffset time, TimeSpan width) => time.AddTicks(-1).Floor(width) + width;

    public static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => one < other ? one : other;

    public static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;
}
