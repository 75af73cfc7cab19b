using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Input;
using PelletTwin.Service.Configuration;
using PelletTwin.Storage.Outbox;
using Polly;
using Polly.Retry;

namespace PelletTwin.Service.Destinations;

/// <summary>Writes a replay to the config's InfluxDB destinations, as the same points that live running gives. Any thread may call it.</summary>
internal sealed class InfluxExport : ITwinObserver, IDisposable
{
    private static readonly ResiliencePipeline Retrying = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<IOException>(),
            MaxRetryAttempts = 5,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromSeconds(1),
        })
        .Build();

    private readonly Lock gate = new();
    private readonly List<Target> targets;
    private readonly CancellationToken cancellation;
    private readonly List<Point> waiting = [];
    private readonly Dictionary<(string, string, string), (DateTimeOffset Time, int Earlier)> lastAlarms = [];

    private InfluxExport(List<Target> targets, CancellationToken cancellation) => (this.targets, this.cancellation) = (targets, cancellation);

    public bool HasRefusals => targets.Exists(target => target.Refused > 0);

    /// <summary>Tries each server first, so that a wrong address fails before the replay starts.</summary>
    public static InfluxExport Open(ServiceConfig config, CancellationToken cancellation)
    {
        var all = config.Feature<DestinationFeature>().All.OfType<InfluxSettings>().ToList();
        if (all is [])
        {
            throw InputException.In(config.File, "there is no destination of type influxdb to write to. Add one under 'destinations:'.");
        }

        all.ForEach(settings => Named(settings, () => settings.Probe.RunAsync(cancellation).GetAwaiter().GetResult()));
        return new InfluxExport(all.ConvertAll(settings => new Target(settings, new InfluxDestination(settings, [], TimeProvider.System))), cancellation);
    }

    public void OnSample(LineDefinition line, in Sample sample)
    {
        var signal = line.Signals[sample.Signal];
        if (targets.Exists(target => target.Settings.SendsSamples))
        {
            Add(Points.Sample(line.Id, signal.Name, sample.Time, sample.Value * signal.Scale + signal.Offset, sample.Quality));
        }
    }

    public void OnEstimate(LineEstimate estimate) =>
        Add(Points.Estimate(estimate.Line.Id, estimate.Time, estimate.State, estimate.Line.Columns.Select(column => column.Name).Zip(estimate.Values)));

    public void OnAlarm(AlarmEvent alarm)
    {
        lock (gate)
        {
            var key = (alarm.Line, alarm.Alarm, alarm.Signal);
            lastAlarms[key] = (alarm.Time, lastAlarms.TryGetValue(key, out var last) && last.Time == alarm.Time ? last.Earlier + 1 : 0);
            Add(Points.Alarm(alarm, lastAlarms[key].Earlier));
        }
    }

    public void OnLab(string line, LabAssessment assessment) => Add(Points.Lab(line, assessment));

    /// <summary>Writes the rest, and returns what the user should be told.</summary>
    public IReadOnlyList<string> Finish()
    {
        lock (gate)
        {
            Flush();
            return targets.ConvertAll(target => $"{target.Settings.Name}: {target.Written} points written to {target.Settings.Endpoint}."
                + (target.Refused > 0 ? $" {target.Refused} were refused: {target.FirstReason}" : ""));
        }
    }

    public void Dispose() => targets.ForEach(target => target.Destination.Dispose());

    private static void Named(InfluxSettings settings, Action exchange)
    {
        try
        {
            exchange();
        }
        catch (IOException failure)
        {
            throw new IOException($"destination {settings.Name}: {failure.Message}", failure);
        }
    }

    private void Add(Point point)
    {
        lock (gate)
        {
            waiting.Add(point);
            if (waiting.Count >= targets[0].Destination.BatchSize)
            {
                Flush();
            }
        }
    }

    private void Flush()
    {
        foreach (var target in targets)
        {
            // One kind at a time, so that a kind that is refused altogether is known by one answer.
            foreach (var points in waiting.GroupBy(point => point.Measurement).Where(kind => target.Settings.SendsSamples || kind.Key != Points.Samples))
            {
                Named(target.Settings, () => Retrying.Execute(token => target.Write([.. points], token), cancellation));
            }
        }

        waiting.Clear();
    }

    private sealed record Target(InfluxSettings Settings, InfluxDestination Destination)
    {
        public long Written { get; private set; }

        public long Refused { get; private set; }

        public string? FirstReason { get; private set; }

        public void Write(IReadOnlyList<Point> points, CancellationToken cancellation)
        {
            var refusals = Destination.DeliverAsync(points, cancellation).GetAwaiter().GetResult();
            (Written, Refused) = (Written + points.Count - refusals.Count, Refused + refusals.Count);
            FirstReason ??= refusals is [var first, ..] ? first.Reason : null;
        }
    }
}
