using Microsoft.Extensions.Time.Testing;
using PelletTwin.Simulator.Live;

namespace PelletTwin.Simulator.Tests.Live;

public class FastClockTests
{
    [Fact]
    public void Time_and_timers_run_at_its_speed()
    {
        var real = new FakeTimeProvider();
        var clock = new FastClock(real, DateTimeOffset.UnixEpoch, speed: 60);
        var ticks = 0;
        using var timer = clock.CreateTimer(_ => ticks++, null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));

        real.Advance(TimeSpan.FromSeconds(3.5));

        Assert.Equal((DateTimeOffset.UnixEpoch.AddMinutes(3.5), 3), (clock.GetUtcNow(), ticks));
    }
}
