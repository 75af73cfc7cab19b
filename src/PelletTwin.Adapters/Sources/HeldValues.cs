namespace PelletTwin.Adapters.Sources;

/// <summary>
/// The last values of a device that sends only changes. Silence from it means "unchanged", so they are delivered
/// again while its link is proven alive. One instance lasts for one connection.
/// </summary>
internal sealed class HeldValues(TimeSpan repeat)
{
    private readonly Dictionary<Subscription, (Reading Reading, DateTimeOffset Delivered)> held = [];
    private (DateTimeOffset Stamped, DateTimeOffset Received)? newest;

    public void Hold(Reading reading, DateTimeOffset received)
    {
        held[reading.Subscription] = (reading, received);

        // An old time among fresh ones dates a value's last change. Only when no newer time has come for a while was the clock set back.
        if (reading.Time is { } time && (newest is not { } known || time >= known.Stamped || received - known.Received >= repeat))
        {
            newest = (time, received);
        }
    }

    public void Forget(Subscription subscription) => held.Remove(subscription);

    /// <summary>Stops repeating a value, and returns the reading that marks it unknown.</summary>
    public Reading Release(Subscription subscription, DateTimeOffset now)
    {
        Forget(subscription);
        return Reading.Bad(subscription, OnDeviceClock(now));
    }

    /// <summary>The values that are due again, given proof that the link was alive at <paramref name="now"/>.</summary>
    public List<Reading> Due(DateTimeOffset now)
    {
        var due = held.Values.Where(entry => (now - entry.Delivered).Duration() >= repeat).Select(entry => entry.Reading with { Time = OnDeviceClock(now) }).ToList();
        due.ForEach(reading => held[reading.Subscription] = (reading, now));
        return due;
    }

    // Repeats must fall in line with the times of the changes around them.
    private DateTimeOffset? OnDeviceClock(DateTimeOffset now) => newest is var (stamped, received) ? stamped + (now - received) : null;
}
