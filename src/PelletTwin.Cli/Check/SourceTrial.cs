using System.Collections.Concurrent;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;
using PelletTwin.Input;

namespace PelletTwin.Cli.Check;

/// <summary>Runs one source until each of its signals has shown whether it works.</summary>
internal sealed class SourceTrial(ISource source, IReadOnlyList<Subscription> signals) : IReadingSink
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TolerableSkew = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Subscription, Reading> latest = [];

    /// <summary>As it was when the trial ended.</summary>
    public SourceStatus Status { get; private set; } = source.Status;

    public DateTimeOffset Ended { get; private set; }

    /// <summary>Its time is always set. Null if nothing came.</summary>
    public Reading? LatestOf(Subscription signal) => latest.TryGetValue(signal, out var reading) ? reading : null;

    /// <summary><paramref name="wait"/> counts from when the source has connected.</summary>
    public async Task<ConnectionFinding> RunAsync(SourceContext context, TimeSpan wait, CancellationToken cancellation)
    {
        try
        {
            source.VerifyPrerequisites();
            await Reconnection.TogetherAsync([token => source.RunAsync(this, context, token), token => WatchAsync(context.Clock, wait, token)], cancellation);
        }
        catch (InputException lacking)
        {
            Status = Status with { Problem = lacking.Message };
        }

        cancellation.ThrowIfCancellationRequested();
        List<string> advice =
        [
            .. Status.Problem is { } problem ? [problem] : Status.Advice.Values,
            .. Status.AddressProblems.Where(other => !signals.Contains(other.Key)).Select(other => $"{other.Key.Address}: {other.Value}"),
        ];
        if (Status.ClockSkew is { } skew && skew.Duration() > TolerableSkew)
        {
            advice.Add($"its clock is {CheckReport.Span(skew.Duration().TotalSeconds)} {(skew.Ticks > 0 ? "ahead of" : "behind")} this PC's. Set both from one time server.");
        }

        return new ConnectionFinding(Status.Name, Status.Endpoint, !Status.IsConnected ? Verdict.Fault : advice.Count > 0 ? Verdict.Warning : Verdict.Ok, advice);
    }

    public ValueTask<Task> WriteAsync(Delivery delivery, CancellationToken cancellation)
    {
        foreach (var reading in delivery.Readings.Where(reading => !reading.IsHistorical || LatestOf(reading.Subscription) is not { IsHistorical: false }))
        {
            latest[reading.Subscription] = reading with { Time = reading.Time ?? delivery.Received };
        }

        return ValueTask.FromResult(Task.CompletedTask);
    }

    private async Task WatchAsync(TimeProvider clock, TimeSpan wait, CancellationToken cancellation)
    {
        do
        {
            await Task.Delay(Glance, clock, cancellation);
            (Status, Ended) = (source.Status, clock.GetUtcNow());
        }
        while (Status.Problem is null && !(Status.IsConnected && (Ended - Status.Since >= wait || signals.All(IsSettled))));
    }

    private bool IsSettled(Subscription signal) =>
        LatestOf(signal) is { IsHistorical: false, Quality: Quality.Good } || (!signal.IsSporadic && Status.AddressProblems.ContainsKey(signal));
}
