using NodaTime;
using PelletTwin.Service.Api;

namespace PelletTwin.Service.Tests.Api;

public sealed class CalendarTests
{
    private static readonly Calendar Berlin = new(new PlantTime(DateTimeZoneProviders.Tzdb["Europe/Berlin"]), [("Day", new(6, 0)), ("Night", new(18, 0))]);

    [Theory]
    [InlineData("Shift", "2025-10-26T03:00:00Z", "Sat 25 Oct, Night", 13)]
    [InlineData("Shift", "2025-03-30T03:59:00Z", "Sat 29 Mar, Night", 11)]
    [InlineData("Shift", "2025-03-30T04:00:00Z", "Sun 30 Mar, Day", 12)]
    [InlineData("Day", "2025-10-25T22:30:00Z", "Sun 26 Oct 2025", 25)]
    [InlineData("Month", "2025-02-28T23:30:00Z", "March 2025", (31 * 24) - 1)]
    public void A_period_follows_the_wall_clock(string kind, string time, string name, int hours)
    {
        var periods = Berlin.Back(Enum.Parse<PeriodKind>(kind), DateTimeOffset.Parse(time, null)).Take(40).ToList();

        Assert.Equal((name, hours), (periods[0].Name, (periods[0].To - periods[0].From).TotalHours));
        Assert.All(periods.Zip(periods.Skip(1)), pair => Assert.Equal(pair.First.From, pair.Second.To));
    }
}
