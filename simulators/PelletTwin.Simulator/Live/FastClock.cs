namespace PelletTwin.Simulator.Live;

/// <summary>A clock that starts at a given time and runs faster than a real one, timers included.</summary>
internal sealed class FastClock(TimeProvider real, DateTimeOffset start, double speed) : TimeProvider
{
    private readonly long started = real.GetTimestamp();

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => (real.GetElapsedTime(started) * speed).Ticks;

    public override DateTimeOffset GetUtcNow() => start.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        new FastTimer(real.CreateTimer(callback, state, Shorten(dueTime), Shorten(period)), this);

    // Real timers count whole milliseconds, and a period of zero would mean "once".
    private TimeSpan Shorten(TimeSpan span) => span > TimeSpan.Zero ? TimeSpan.FromMilliseconds(Math.Ceiling(span.TotalMilliseconds / speed)) : span;

    private sealed class FastTimer(ITimer timer, FastClock clock) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => timer.Change(clock.Shorten(dueTime), clock.Shorten(period));

        public void Dispose() => timer.Dispose();

        public ValueTask DisposeAsync() => timer.DisposeAsync();
    }
}
