using PelletTwin.Service.Live;

namespace PelletTwin.Service.Tests.Live;

public sealed class LineClockTests
{
    private static readonly DateTimeOffset Now = new(2026, 3, 2, 12, 0, 0, TimeSpan.Zero);

    private readonly LineClock clock = new([true, true], grace: TimeSpan.FromSeconds(5), savedLag: null);

    public LineClockTests() => clock.Start(Now.AddHours(-1));

    [Fact]
    public void A_step_closes_when_every_signal_has_reported_or_the_grace_is_over_and_time_runs_on_in_silence()
    {
        Receive(0, Now, at: Now);
        Assert.Equal(Now.AddSeconds(-4), clock.CloseUntil(Now.AddSeconds(1)));

        Receive(1, Now, at: Now.AddSeconds(2));
        Assert.Equal(Now, clock.CloseUntil(Now.AddSeconds(2)));
        Assert.Equal(Now.AddSeconds(595), clock.CloseUntil(Now.AddMinutes(10)));
    }

    [Fact]
    public void After_a_restart_steps_wait_for_the_brokers_backlog_and_follow_it()
    {
        var restarted = new LineClock([true], TimeSpan.FromSeconds(5), savedLag: TimeSpan.Zero);
        restarted.Start(Now);
        Assert.True(restarted.CloseUntil(Now.AddSeconds(10)) < Now.AddHours(-4));

        restarted.Place(0, Now.AddHours(-3), Now.AddSeconds(11), closed: Now.AddHours(-4), Now.AddSeconds(11));

        Assert.Equal(Now.AddHours(-3), restarted.CloseUntil(Now.AddSeconds(12)));
    }

    [Fact]
    public void Time_in_which_nothing_could_be_stored_is_not_silence()
    {
        Receive(0, Now, at: Now);
        Receive(1, Now, at: Now);
        clock.CloseUntil(Now);

        clock.Pause(TimeSpan.FromHours(2));

        Assert.Equal(Now, clock.CloseUntil(Now.AddHours(2)));
    }

    [Theory]
    [InlineData("2026-03-02T13:00:00Z")]
    [InlineData("1970-01-01T00:07:00Z")]
    public void A_stamp_from_the_future_or_from_a_reset_clock_is_replaced_at_once(string stamp) =>
        Assert.Equal(Now, Receive(0, DateTimeOffset.Parse(stamp, System.Globalization.CultureInfo.InvariantCulture), at: Now));

    [Fact]
    public void A_clock_that_stays_17_hours_behind_the_other_signals_is_replaced_but_a_dead_value_is_not_revived()
    {
        var three = new LineClock([true, true, true], TimeSpan.Zero, savedLag: null);
        DateTimeOffset slow = default, dead = default;
        for (var time = Now; time <= Now.AddMinutes(2); time = time.AddSeconds(10))
        {
            three.Place(2, time, time, closed: time, time);
            (slow, dead) = (three.Place(0, time.AddHours(-17), time, closed: time, time), three.Place(1, Now.AddHours(-17), time, closed: time, time));
        }

        Assert.Equal((Now.AddMinutes(2), TimeSpan.FromHours(-17), Now.AddHours(-17)), (slow, three.SkewOf(0), dead));
    }

    private DateTimeOffset Receive(int signal, DateTimeOffset stamp, DateTimeOffset at) => clock.Place(signal, stamp, at, closed: at.AddSeconds(-10), at);
}
