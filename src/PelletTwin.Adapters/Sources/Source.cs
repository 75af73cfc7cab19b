using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>What every protocol shares: a status, and one session after another.</summary>
internal abstract class Source(string name, string type, Endpoint endpoint) : ISource
{
    private readonly SourceMonitor monitor = new(new SourceStatus(name, type, endpoint.ToString()));

    public string Name => name;

    public SourceStatus Status => monitor.Status;

    protected Endpoint Endpoint => endpoint;

    public abstract Subscription Subscribe(Setting signal);

    public virtual Subscription SubscribeText(Setting signal) =>
        throw signal.Error($"this needs whole messages, which only a source of type mqtt delivers. '{name}' is of type {type}.");

    public virtual void VerifyPrerequisites()
    {
    }

    public virtual Task RunAsync(IReadingSink sink, SourceContext context, CancellationToken cancellation)
    {
        var run = new SourceRun(sink, context, monitor);
        return Reconnection.KeepAsync(token => RunSessionAsync(run, token), failure => monitor.Lost(failure.Message, context), context.Clock, cancellation);
    }

    /// <summary>Connects, calls <see cref="SourceRun.Connected"/>, and delivers until the link fails.</summary>
    protected abstract Task RunSessionAsync(SourceRun run, CancellationToken cancellation);

    protected static TimeSpan ReadPeriod(Setting section, string key, double defaultSeconds) =>
        section.Optional(key)?.Duration(TimeSpan.FromMilliseconds(10), TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(defaultSeconds);

    protected static bool ReadUsesSourceTimes(Setting section) => section.Optional("timestamps")?.Choice("source", "received") is not "received";

    /// <summary>How long a value that is sent only on change may be silent before it is delivered again.</summary>
    protected static TimeSpan ReadRepeat(Setting section) => ReadPeriod(section, "repeat", 15);
}
