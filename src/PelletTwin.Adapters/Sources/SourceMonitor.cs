using System.Collections.Immutable;
using Microsoft.Extensions.Logging;

namespace PelletTwin.Adapters.Sources;

/// <summary>Keeps a source's status, and logs each change once. Safe to call from any thread.</summary>
internal sealed partial class SourceMonitor(SourceStatus status)
{
    private const int LongestProblem = 600;

    private readonly Lock gate = new();
    private readonly HashSet<Subscription> logged = [];
    private ImmutableDictionary<Subscription, string> problems = ImmutableDictionary<Subscription, string>.Empty;

    public SourceStatus Status => status;

    public void Connected(SourceContext context)
    {
        Update(now => now with { IsConnected = true, Problem = null, Since = context.Clock.GetUtcNow(), Connections = now.Connections + 1 });
        LogConnected(context.Log, status.Name, status.Endpoint);
    }

    public void Lost(string reason, SourceContext context)
    {
        var (before, problem) = (status.Problem, Printable.Line(reason, LongestProblem));
        Update(now => now with { IsConnected = false, Problem = problem, Since = now.Problem is null ? context.Clock.GetUtcNow() : now.Since });
        if (problem != before)
        {
            LogLost(context.Log, status.Name, problem);
        }
    }

    /// <summary>Only an address's first problem is logged, since a faulty publisher could fill the disk.</summary>
    public void Report(Subscription subscription, string reason, SourceContext context)
    {
        var problem = Printable.Line(reason, LongestProblem);
        lock (gate)
        {
            problems = problems.SetItem(subscription, problem);
            status = status with { AddressProblems = problems };
            if (logged.Add(subscription))
            {
                LogAddress(context.Log, status.Name, subscription.Address, problem);
            }
        }
    }

    /// <summary>Replaces the advice on a subject, or withdraws it.</summary>
    public void Advise(string subject, string? advice, SourceContext context)
    {
        var line = advice is null ? null : Printable.Line(advice, LongestProblem);
        if (line is not null && !status.Advice.ContainsKey(subject))
        {
            LogAdvice(context.Log, status.Name, line);
        }

        Update(now => now with { Advice = line is null ? now.Advice.Remove(subject) : now.Advice.SetItem(subject, line) });
    }

    public void Delivered(IReadOnlyCollection<Subscription> good, int count) => Update(now =>
    {
        problems = problems.IsEmpty ? problems : problems.RemoveRange(good);
        return now with { AddressProblems = problems, Readings = now.Readings + count };
    });

    public void CountMalformed() => Update(now => now with { Malformed = now.Malformed + 1 });

    public void CountOversized() => Update(now => now with { Oversized = now.Oversized + 1 });

    public void CountDropped() => Update(now => now with { Dropped = now.Dropped + 1 });

    public void CountGap() => Update(now => now with { Gaps = now.Gaps + 1 });

    public void SetSkew(TimeSpan skew) => Update(now => now with { ClockSkew = skew });

    [LoggerMessage(LogLevel.Information, "Source {Source} is connected to {Endpoint}")]
    private static partial void LogConnected(ILogger log, string source, string endpoint);

    [LoggerMessage(LogLevel.Warning, "Source {Source} is not connected, and will keep trying: {Problem}")]
    private static partial void LogLost(ILogger log, string source, string problem);

    [LoggerMessage(LogLevel.Warning, "Source {Source}, address {Address}: {Problem}")]
    private static partial void LogAddress(ILogger log, string source, string address, string problem);

    [LoggerMessage(LogLevel.Warning, "Source {Source}: {Advice}")]
    private static partial void LogAdvice(ILogger log, string source, string advice);

    private void Update(Func<SourceStatus, SourceStatus> change)
    {
        lock (gate)
        {
            status = change(status);
        }
    }
}
