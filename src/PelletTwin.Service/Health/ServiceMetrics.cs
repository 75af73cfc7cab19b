using System.Diagnostics.Metrics;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Health;

/// <summary>The health report and the latest estimates as metrics. Each is read when it is scraped.</summary>
internal sealed class ServiceMetrics(ServiceHealth health, LivePlant plant, TimeProvider clock) : IHostedService, IDisposable
{
    public const string MeterName = "PelletTwin";

    private static readonly TimeSpan OneScrape = TimeSpan.FromMilliseconds(200);

    private readonly Meter meter = new(MeterName);
    private (HealthReport Report, long Made)? last;

    private HealthReport Report => (last = last is var (_, made) && clock.GetElapsedTime(made) < OneScrape ? last : (health.Report(), clock.GetTimestamp())).Value.Report;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        Gauge("source_up", "1 while the source is connected.", () => Each(Report.Sources, "source", item => item.Status == HealthStatus.Down ? 0 : 1));
        Gauge("source_address_problems", "Addresses that cannot be read.", () => Each(Report.Sources, "source", item => item.Problems.Count));
        Counter("source_events", "Connections, readings, and messages that were lost or refused.", () => Counts(Report.Sources, "source", "event"));

        Gauge("destination_up", "1 while the destination takes points.", () => Each(Report.Destinations, "destination", item => item.Status == HealthStatus.Down ? 0 : 1));
        Gauge("destination_backlog", "Points that wait for the destination.", () => Each(Report.Destinations, "destination", item => item.Counts["backlog"]));
        Counter("destination_delivered", "Points delivered.", () => Each(Report.Destinations, "destination", item => item.Counts["delivered"]));
        Counter("destination_refused", "Points set aside.", () => Each(Report.Destinations, "destination", item => item.Counts["refused"]));

        Counter("destination_expired", "Points deleted for their age before delivery.", () => Each(Report.Destinations, "destination", item => item.Counts["expired"]));
        Gauge("storage_up", "1 while samples can be stored.", () => [new(Report.Storage[0].Status == HealthStatus.Down ? 0 : 1)]);
        Gauge("storage_bytes", "Size of the database.", () => [new(Report.Storage[0].Counts["bytes"])]);
        Gauge("storage_free_bytes", "Free space on its disk.", () => Report.Storage[0].Counts.TryGetValue("free_bytes", out var free) ? [new(free)] : []);
        Gauge("storage_queued", "Messages that wait to be stored.", () => [new(Report.Storage[0].Counts["queued"])]);
        Gauge("memory_bytes", "Working set of the process.", () => [new(Environment.WorkingSet)]);

        Counter("samples", "Samples, by what became of them.", () => Counts(Report.Lines, "line", "outcome"));
        Counter("bad_samples", "Samples with no usable value.", () => plant.Runners.Select(runner => Of(runner.Line.Definition.Id, runner.BadSamples)));
        Gauge("open_alarms", "The twin's alarms that are raised.", () => plant.Runners.Select(runner => Of(runner.Line.Definition.Id, runner.OpenAlarms)));
        Gauge("line_running", "1 while the line runs.", () => Latest().Select(latest => Of(latest.Line.Id, latest.State == LineState.Running ? 1 : 0)));
        Gauge("estimate_age_seconds", "Age of the latest estimate.", () => Latest().Select(latest => Of(latest.Line.Id, (plant.Clock.GetUtcNow() - latest.Time).TotalSeconds)));
        Gauge("estimate", "Each known column of the latest estimate.", () =>
            from latest in Latest()
            from column in latest.Line.Columns.Zip(latest.Values)
            where !double.IsNaN(column.Second)
            select new Measurement<double>(column.Second, Tag("line", latest.Line.Id), Tag("column", column.First.Name)));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => meter.Dispose();

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    private static Measurement<double> Of(string line, double value) => new(value, Tag("line", line));

    private static IEnumerable<Measurement<double>> Each(IEnumerable<HealthItem> items, string tag, Func<HealthItem, double> value) =>
        items.Select(item => new Measurement<double>(value(item), Tag(tag, item.Name)));

    private static IEnumerable<Measurement<double>> Counts(IEnumerable<HealthItem> items, string tag, string countTag) =>
        items.SelectMany(item => item.Counts.Select(count => new Measurement<double>(count.Value, Tag(tag, item.Name), Tag(countTag, count.Key))));

    private IEnumerable<LineEstimate> Latest() => plant.Lines.Select(line => line.Latest).OfType<LineEstimate>();

    private void Gauge(string name, string help, Func<IEnumerable<Measurement<double>>> observe) => meter.CreateObservableGauge($"pellettwin_{name}", observe, description: help);

    private void Counter(string name, string help, Func<IEnumerable<Measurement<double>>> observe) => meter.CreateObservableCounter($"pellettwin_{name}", observe, description: help);
}
