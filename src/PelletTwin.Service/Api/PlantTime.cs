using System.Globalization;
using NodaTime;
using PelletTwin.Service.Access;

namespace PelletTwin.Service.Api;

/// <summary>Times as the clock on the plant's wall shows them.</summary>
internal sealed class PlantTime(DateTimeZone zone)
{
    public const string WithSeconds = "yyyy-MM-dd HH:mm:ss";

    private static readonly string[] LocalFormats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF"];
    private static readonly string[] OffsetFormats = [.. LocalFormats.Skip(1).Select(format => format + "K")];

    public string Zone => zone.Id;

    public DateTimeOffset Local(DateTimeOffset time) => Instant.FromDateTimeOffset(time).InZone(zone).ToDateTimeOffset();

    public LocalDate DateOf(DateTimeOffset time) => LocalDate.FromDateTime(Local(time).DateTime);

    public string Show(DateTimeOffset time, string format = "yyyy-MM-dd HH:mm") => Local(time).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>The wall clock without its seconds, for a form.</summary>
    public DateTime Minute(DateTimeOffset time) => Local(time).DateTime.AddTicks(-(time.Ticks % TimeSpan.TicksPerMinute));

    /// <summary>Leaves out the date when it is today's.</summary>
    public string ShowBriefly(DateTimeOffset time, DateTimeOffset now) => DateOf(time) == DateOf(now) ? Show(time, "HH:mm") : Show(time);

    /// <summary>For the edges of periods, where a skipped or repeated hour may go either way.</summary>
    public DateTimeOffset Nearest(LocalDateTime local) => zone.AtLeniently(local).ToDateTimeOffset();

    /// <summary>One instant, or none or two around a clock change.</summary>
    public IReadOnlyList<DateTimeOffset> Meanings(DateTime local) => zone.MapLocal(LocalDateTime.FromDateTime(Plausible(local))) switch
    {
        { Count: 0 } => [],
        { Count: 1 } only => [only.Single().ToDateTimeOffset()],
        var both => [both.First().ToDateTimeOffset(), both.Last().ToDateTimeOffset()],
    };

    public DateTimeOffset Exactly(DateTime local) => Meanings(local) switch
    {
        [var only] => only,
        [var first, var second] => throw RefusalException.Invalid(
            $"{local:yyyy-MM-dd HH:mm} happened twice in {Zone}, as the clocks went back. Say which, by its offset: {first:zzz} or {second:zzz}."),
        _ => throw RefusalException.Invalid($"{local:yyyy-MM-dd HH:mm} never happened in {Zone}, as the clocks went forward."),
    };

    /// <summary>ISO 8601. Without an offset it is plant time.</summary>
    public DateTimeOffset Parse(string text)
    {
        // A space before the offset is a plus sign that a query string has lost.
        var iso = text.Trim() is { Length: > 11 } full ? $"{full[..10]}T{full[11..].Replace(' ', '+')}" : text.Trim();
        if (DateTime.TryParseExact(iso, LocalFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var local))
        {
            return Exactly(local);
        }

        if (!DateTimeOffset.TryParseExact(iso, OffsetFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
        {
            throw RefusalException.Invalid($"'{text}' is not a time such as 2026-03-01T14:30 (plant time) or 2026-03-01T13:30:00Z.");
        }

        Plausible(time.DateTime);
        return time;
    }

    /// <summary>A period that ends now, and has the usual length, unless its ends are given.</summary>
    public (DateTimeOffset From, DateTimeOffset To) Period(string? from, string? to, DateTimeOffset now, TimeSpan usual)
    {
        var end = to is null ? now : Parse(to);
        var start = from is null ? end - usual : Parse(from);
        return start < end ? (start, end) : throw RefusalException.Invalid("The period must start before it ends.");
    }

    private static DateTime Plausible(DateTime time) => time.Year is >= 1970 and <= 2200 ? time : throw RefusalException.Invalid($"The year {time.Year} is not between 1970 and 2200.");
}
