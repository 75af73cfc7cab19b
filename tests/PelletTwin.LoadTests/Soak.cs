using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Health;
using PelletTwin.Service.Hosting;
using PelletTwin.Simulator.Plants;
using PelletTwin.Storage;

namespace PelletTwin.LoadTests;

/// <summary>
/// One simulated line, with a stop or a fault each day, through Mosquitto into the service, and on to InfluxDB and MQTT. The service runs in this process,
/// so that its clock can follow the plant's, and the memory includes the simulator's. Retention is shortened so that every table reaches its bound by half time.
/// </summary>
internal sealed class Soak : TimeProvider, IDisposable
{
    private const int StepsAtOnce = 180;
    private const double MostMemoryGrowth = 1.2, MostDatabaseGrowth = 1.05;

    private static readonly DateTimeOffset Start = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);
    private static readonly IPlantDesign Design = PlantDesigns.Named(PlantDesigns.DefaultName);

    private readonly TempFolder folder = new();
    private readonly Mosquitto broker = new();
    private readonly InfluxServer influx = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private long plantTicks = Start.UtcTicks;
    private long sent;

    public static async Task<int> RunAsync(int days, CancellationToken cancellation)
    {
        using var soak = new Soak();
        var sizes = await soak.MeasureAsync(days, cancellation);

        // The first third is left out, while caches and the compiled code settle.
        double Growth(Func<Size, double> of) => sizes[(2 * days / 3)..].Max(of) / sizes[(days / 3)..(2 * days / 3)].Max(of);
        var (heap, resident, database) = (Growth(size => size.Heap), Growth(size => size.Resident), Growth(size => size.Database));
        Console.WriteLine($"The last third's peak over the middle third's: heap {heap:0.00}, resident memory {resident:0.00}, database {database:0.00}.");
        return Math.Max(heap, resident) <= MostMemoryGrowth && database <= MostDatabaseGrowth ? 0 : 1;
    }

    public override DateTimeOffset GetUtcNow() => new(Volatile.Read(ref plantTicks), TimeSpan.Zero);

    public void Dispose()
    {
        http.Dispose();
        influx.Dispose();
        broker.Dispose();
        folder.Dispose();
    }

    // A table's size, with its indexes, is what emptying it frees.
    private static void ReportDailyGrowth(Sql sql)
    {
        foreach (var table in new[] { "samples", "estimates", "summaries" })
        {
            var (span, free) = (sql.Time($"SELECT max(time) FROM {table}") - sql.Time($"SELECT min(time) FROM {table}"), sql.Scalar("PRAGMA freelist_count"));
            var rows = sql.Execute($"DELETE FROM {table}");
            var bytes = (sql.Scalar("PRAGMA freelist_count") - free) * sql.Scalar("PRAGMA page_size");
            Console.WriteLine($"The {table} take {bytes / rows} bytes a row, and {bytes / 1e6 / span!.Value.TotalDays:0.00} MB a day.");
        }
    }

    private async Task<List<Size>> MeasureAsync(int days, CancellationToken cancellation)
    {
        await Task.WhenAll(broker.StartAsync(), influx.StartAsync());
        using var gateway = await broker.ConnectAsync();
        await using var service = TwinService.Open(Config(days), new ServiceOptions { PlantClock = this });
        await service.StartAsync(cancellation);
        var health = service.Services.GetRequiredService<ServiceHealth>();
        await Eventually.True(() => health.Report().Sources[0].Status == HealthStatus.Ok);

        var kinds = Enum.GetValues<EventKind>();
        var plant = Design.Start(Scenario.Spread(Start, TimeSpan.FromDays(days), 1, [.. Enumerable.Range(0, days).Select(day => kinds[day % kinds.Length])]));
        var (sizes, started) = (new List<Size>(), Stopwatch.GetTimestamp());
        Console.WriteLine($"{days} simulated days. Samples are kept for {days / 6} d, estimates for {days / 3} d and summaries for {days / 2} d.\nday  heap MB  resident MB  database MB  seconds");
        for (var day = 1; day <= days; day++)
        {
            foreach (var steps in plant.Run(TimeSpan.FromDays(1)).Chunk(StepsAtOnce))
            {
                cancellation.ThrowIfCancellationRequested();
                await SendAsync(gateway, steps);
                var last = steps.Last(step => step.Readings.Count > 0).Time;
                await Eventually.True(() => service.Plant.Lines[0].Latest?.Time >= last);
            }

            await Eventually.True(() => health.Report().Destinations.All(destination => destination.Counts["backlog"] == 0));
            await http.GetStringAsync(new Uri(service.Url, "/metrics"), cancellation);
            sizes.Add(new(GC.GetTotalMemory(forceFullCollection: true) / 1e6, Environment.WorkingSet / 1e6, new FileInfo(folder.Path($"data/{Database.FileName}")).Length / 1e6));
            if (day % Math.Max(1, days / 9) == 0)
            {
                Console.WriteLine($"{day,3} {sizes[^1].Heap,8:0.0} {sizes[^1].Resident,12:0} {sizes[^1].Database,12:0.0} {Stopwatch.GetElapsedTime(started).TotalSeconds,8:0}");
            }
        }

        var (accepted, delivered) = (health.Report().Lines[0].Counts["accepted"], await influx.CountAsync("samples", "quality"));
        Console.WriteLine($"{sent} samples were sent, the twin took {accepted} in time, and InfluxDB holds {delivered}.");
        service.Services.GetRequiredService<Database>().Write(ReportDailyGrowth);
        return accepted == sent && delivered == sent ? sizes : throw new InvalidOperationException("Samples were lost or late.");
    }

    private ServiceConfig Config(int days) => ServiceConfig.Load(folder.Write("plant.yaml", $$"""
        {{TwinConfig.For(Design, tag => $"address: plant/signals, path: {tag.Name}").TrimEnd()}}
            lab-results: { address: plant/lab }
        sources: { broker: { type: mqtt, url: '{{broker.Url}}' } }
        destinations: { history: { {{influx.Keys}} }, scada: { type: mqtt, url: '{{broker.Url}}' } }
        storage: { keep-samples: {{days / 6}} d, keep-estimates: {{days / 3}} d, keep-summaries: {{days / 2}} d }
        timing: { grace: 1 h } # the clock moves half an hour at a time
        web: { listen: '127.0.0.1:{{FreePort.Next()}}' }
        """));

    private Task SendAsync(MqttPeer gateway, Snapshot[] steps)
    {
        Volatile.Write(ref plantTicks, steps[^1].Time.UtcTicks);
        List<Task> messages = [];
        foreach (var step in steps)
        {
            if (step.Lab is { } lab)
            {
                messages.Add(gateway.PublishAsync("plant/lab", $$"""{"sampled": "{{lab.Sampled:O}}", "reported": "{{lab.Reported:O}}", "value": {{Design.LabTests[0].Format(lab.Values[0])}}}"""));
            }

            var values = Design.Tags.Zip(step.Readings).Where(reading => reading.First.Signal is not null)
                .Select(reading => $"\"{reading.First.Name}\": {(double.IsFinite(reading.Second) ? reading.First.Format(reading.Second) : "null")}").ToList();
            sent += values.Count;
            messages.AddRange(values is [] ? [] : [gateway.PublishAsync("plant/signals", $$"""{"time": "{{step.Time:O}}", {{string.Join(", ", values)}}}""")]);
        }

        return Task.WhenAll(messages);
    }

    /// <summary>In MB. The heap is what a full collection leaves.</summary>
    private sealed record Size(double Heap, double Resident, double Database);
}
