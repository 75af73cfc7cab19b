using PelletTwin.Adapters.Sources;
using PelletTwin.Service.Health;
using PelletTwin.Storage;
using PelletTwin.Storage.Outbox;

namespace PelletTwin.Service.Destinations;

/// <summary>Keeps one destination up with the database, trying again after any failure.</summary>
internal sealed partial class Courier(IDestination destination, Database database, TimeProvider clock, ILogger log)
{
    private const int LongestProblem = 600;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RefusalShownFor = TimeSpan.FromHours(1);

    private readonly OutboxCursor cursor = new(database, destination);
    private volatile Outage? outage;
    private string? loggedRefusal;
    private long loggedExpired;

    public Task RunAsync(CancellationToken cancellation) => Task.WhenAll(destination.RunAsync(cancellation), Reconnection.KeepAsync(DeliverAsync, Failed, clock, cancellation));

    public HealthItem Check()
    {
        var (backlog, lost) = (cursor.Backlog(), outage);
        var (status, detail) = (destination.Problem ?? lost?.Problem, cursor.LastRefusal) switch
        {
            ({ } problem, _) => (HealthStatus.Down, Printable.Line(problem, LongestProblem)),
            (_, var (time, reason)) when clock.GetUtcNow() - time < RefusalShownFor =>
                (HealthStatus.Degraded, $"Some points were refused, and are in the table refused_points. The last reason: {reason}"),
            _ => (HealthStatus.Ok, backlog > 10L * destination.BatchSize ? "Catching up." : "Up to date."),
        };
        return new HealthItem(destination.Name, status, detail)
        {
            Since = lost?.Since,
            Counts = new Dictionary<string, long> { ["backlog"] = backlog, ["delivered"] = cursor.Delivered, ["refused"] = cursor.Refused, ["expired"] = cursor.Expired },
        };
    }

    private async Task DeliverAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var largest = await cursor.DeliverAsync(clock, cancellation);
            if (Interlocked.Exchange(ref outage, null) is not null)
            {
                LogBack(log, destination.Name);
            }

            // Only the first is logged, since one for each point could fill the disk.
            if (loggedRefusal is null && cursor.LastRefusal is var (_, reason))
            {
                LogRefusal(log, destination.Name, loggedRefusal = reason);
            }

            if (largest < destination.BatchSize && cursor.Expired > loggedExpired)
            {
                LogExpired(log, destination.Name, cursor.Expired - loggedExpired);
                loggedExpired = cursor.Expired;
            }

            await Task.Delay(largest < destination.BatchSize ? Pause : TimeSpan.Zero, clock, cancellation);
        }
    }

    private void Failed(Exception failure)
    {
        var problem = Printable.Line(failure.Message, LongestProblem);
        if (problem != outage?.Problem)
        {
            outage = new Outage(problem, outage?.Since ?? clock.GetUtcNow());
            LogDown(log, destination.Name, problem);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Destination {Destination} is down, and its points wait: {Problem}")]
    private static partial void LogDown(ILogger log, string destination, string problem);

    [LoggerMessage(LogLevel.Information, "Destination {Destination} takes points again")]
    private static partial void LogBack(ILogger log, string destination);

    [LoggerMessage(LogLevel.Warning, "Destination {Destination} refused a point, which was set aside like any that follow: {Reason}")]
    private static partial void LogRefusal(ILogger log, string destination, string reason);

    [LoggerMessage(LogLevel.Warning, "Destination {Destination} will never get {Count} points, which were deleted for their age while it was behind")]
    private static partial void LogExpired(ILogger log, string destination, long count);

    private sealed record Outage(string Problem, DateTimeOffset Since);
}
