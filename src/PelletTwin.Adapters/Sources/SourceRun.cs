using PelletTwin.Engine.Signals;

namespace PelletTwin.Adapters.Sources;

/// <summary>A session's way out: to the sink for readings, and to the status for problems.</summary>
internal sealed class SourceRun(IReadingSink sink, SourceContext context, SourceMonitor monitor)
{
    private static readonly TimeSpan Microsecond = TimeSpan.FromMicroseconds(1);

    private DateTimeOffset lastReceived;

    public SourceContext Context => context;

    public SourceMonitor Monitor => monitor;

    public TimeProvider Clock => context.Clock;

    public void Connected() => monitor.Connected(context);

    public void Report(Subscription subscription, string problem) => monitor.Report(subscription, problem, context);

    public void Report(IEnumerable<Subscription> subscriptions, string problem)
    {
        foreach (var subscription in subscriptions)
        {
            Report(subscription, problem);
        }
    }

    /// <summary>For a protocol with nothing to acknowledge: waits only for room in the sink.</summary>
    public async Task DeliverNowAsync(IReadOnlyList<Reading> readings, CancellationToken cancellation) => _ = await DeliverAsync(NewDelivery(Clock.GetUtcNow(), readings), cancellation);

    public Delivery NewDelivery(DateTimeOffset received, IReadOnlyList<Reading> readings)
    {
        // A burst must not share one time, or values without a time of their own would overwrite each other. A clock that was set back is followed.
        var isBurst = received < lastReceived + Microsecond && received > lastReceived - TimeSpan.FromSeconds(1);
        lastReceived = isBurst ? lastReceived + Microsecond : received;
        return new Delivery(monitor.Status.Name, lastReceived, readings);
    }

    /// <summary>Waits for room in the sink, and returns the task that says when the delivery is durable.</summary>
    public ValueTask<Task> DeliverAsync(Delivery delivery, CancellationToken cancellation)
    {
        if (delivery is { Readings: [], Texts: [] })
        {
            return ValueTask.FromResult(Task.CompletedTask);
        }

        var good = delivery.Readings.Where(reading => reading.Quality == Quality.Good).Select(reading => reading.Subscription);
        monitor.Delivered([.. good, .. delivery.Texts.Select(text => text.Subscription)], delivery.Readings.Count + delivery.Texts.Count);
        return sink.WriteAsync(delivery, cancellation);
    }
}
