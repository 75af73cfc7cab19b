using System.Globalization;
using NodaTime;
using NodaTime.Text;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Api;

internal enum PeriodKind
{
    Shift,
    Day,
    Month,
}

internal sealed record NamedPeriod(string Name, DateTimeOffset From, DateTimeOffset To);

/// <summary>The plant's shifts, days and months. They follow its wall clock, so one may be an hour longer or shorter.</summary>
internal sealed class Calendar(PlantTime time, IReadOnlyList<(string Name, LocalTime Start)> shifts)
{
    private static readonly LocalTimePattern TimeOfDay = LocalTimePattern.CreateWithInvariantCulture("H:mm");

    public static Calendar Read(Setting root, DateTimeZone zone)
    {
        if (root.Optional("shifts") is not { } section)
        {
            return new Calendar(new PlantTime(zone), [("Morning", new(6, 0)), ("Afternoon", new(14, 0)), ("Night", new(22, 0))]);
        }

        var shifts = section.Entries().Select(entry => (Name: entry.Key, Start: ReadStart(entry.Value))).OrderBy(shift => shift.Start).ToList();
        return shifts.Count > 0 && shifts.DistinctBy(shift => shift.Start).Count() == shifts.Count
            ? new Calendar(new PlantTime(zone), shifts)
            : throw section.Error("give each shift a start time of its own, as in 'Morning: 06:00'.");
    }

    /// <summary>The period that holds a time, and then those before it, without end.</summary>
    public IEnumerable<NamedPeriod> Back(PeriodKind kind, DateTimeOffset from)
    {
        var today = time.DateOf(from);
        var steps = Enumerable.InfiniteSequence(-1, 1);
        var starts = kind switch
        {
            PeriodKind.Shift => steps.SelectMany(back => shifts.Reverse().Select(shift => Start(today.PlusDays(-back) + shift.Start, "ddd d MMM", $", {shift.Name}"))),
            PeriodKind.Day => steps.Select(back => Start(today.PlusDays(-back).AtMidnight(), "ddd d MMM yyyy")),
            _ => steps.Select(back => Start(today.With(DateAdjusters.StartOfMonth).PlusMonths(-back).AtMidnight(), "MMMM yyyy")),
        };
        return starts.Zip(starts.Skip(1), (next, start) => new NamedPeriod(start.Name, start.Time, next.Time)).Where(period => period.From <= from && period.From < period.To);
    }

    // Old history is kept in quarters of an hour, which a shift must not cut.
    private static LocalTime ReadStart(Setting setting) => TimeOfDay.Parse(setting.Text()) is { Success: true, Value: var start } && start.Minute % 15 == 0
        ? start
        : throw setting.Error($"'{setting.Text()}' is not a time of day such as 06:00, on a quarter of an hour.");

    private (string Name, DateTimeOffset Time) Start(LocalDateTime local, string format, string suffix = "") =>
        (local.ToString(format, CultureInfo.InvariantCulture) + suffix, time.Nearest(local));
}
