using BenchmarkDotNet.Attributes;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;
using PelletTwin.Simulator.Plants;
using PelletTwin.Storage;
using PelletTwin.Storage.Alarms;
using PelletTwin.Storage.Estimates;
using PelletTwin.Storage.Labs;
using PelletTwin.Storage.Upkeep;
using PelletTwin.Testing;

namespace PelletTwin.Benchmarks.Trends;

/// <summary>The Trends page's series, lab results and alarms, fetched from a running service that holds a year of one line.</summary>
public class TrendLoading : IDisposable
{
    private const string Names = "outlet_moisture_predicted_pct_wb,outlet_moisture_low_pct_wb,outlet_moisture_high_pct_wb,dryer.outlet-moisture,"
        + "dryer.inlet-temperature,dryer.outlet-temperature,dryer.feed-rate,press.output";

    private static readonly DateTimeOffset End = new(2026, 3, 2, 10, 10, 0, TimeSpan.Zero);
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private TempFolder? folder;
    private TwinService? service;

    [GlobalSetup]
    public async Task StartAsync()
    {
        folder = new TempFolder();
        var config = ServiceConfig.Load(folder.Write("plant.yaml", $"{TwinConfig.For(PlantDesigns.Named("sawdust-gas"))}storage: {{ directory: data }}\nweb: {{ listen: \"http://127.0.0.1:0\" }}\n"));
        using (var database = Database.Open(config.Storage.Directory))
        {
            var line = config.Plant.Lines[0];
            database.Write(sql => Fill(sql, line));
            var housekeeper = new Housekeeper(database, config.Storage.Retention, [line.Id], []);
            housekeeper.Summarise(CancellationToken.None);
            housekeeper.DeleteExpired(CancellationToken.None);
        }

        service = TwinService.Open(config, new ServiceOptions());
        await service.StartAsync(CancellationToken.None);
        if (await Year() is var year && await Day() is var day && (day.Length < 100_000 || year.Length < day.Length))
        {
            throw new InvalidOperationException("The trends lack their data.");
        }
    }

    [Benchmark(Baseline = true)]
    public Task<byte[]> Day() => LoadAsync(1);

    [Benchmark]
    public Task<byte[]> Year() => LoadAsync(365);

    [GlobalCleanup]
    public void Dispose()
    {
        service?.DisposeAsync().AsTask().Wait();
        folder?.Dispose();
        (service, folder) = (null, null);
        http.Dispose();
        GC.SuppressFinalize(this);
    }

    // Before the last two days, one step stands for each quarter of an hour. That gives as many summaries as all steps would, and a year is read from those.
    private static void Fill(Sql sql, LineDefinition line)
    {
        var (table, random, start) = (new EstimateTable(sql, line), new Random(1), End.AddDays(-366));
        double[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => 10 + random.NextDouble())];
        for (var time = start; time <= End; time += time < End.AddDays(-2) ? SummaryTable.Quarter : line.Step)
        {
            table.Add(sql, new LineEstimate(time, line, LineState.Running, Values(line.Columns.Count), Values(line.Signals.Count)));
        }

        for (var time = start; time < End; time = time.AddHours(2))
        {
            var lab = new LabResult(line.Qualities[0].Name, time, time.AddMinutes(40), 10 + random.NextDouble());
            LabTable.Add(sql, line.Id, lab, "lab", "");
            LabTable.Judge(sql, line.Id, new LabAssessment(lab, LabVerdict.Applied, 10.5, 9.5, 11.5, "Within the band."));
        }

        for (var time = start; time < End; time = time.AddHours(4))
        {
            var alarm = new AlarmEvent(time, line.Id, "moisture-high", line.Qualities[0].Name, IsRaised: true, AlarmPriority.High, "Outlet moisture is above its limit. Raise the outlet temperature.");
            AlarmTable.Add(sql, alarm);
            AlarmTable.Add(sql, alarm with { Time = time.AddMinutes(20), IsRaised = false, Message = "Back to normal." });
        }
    }

    private Task<byte[]> LoadAsync(int days) =>
        http.GetByteArrayAsync(new Uri(service!.Url, $"/api/lines/line1/trend?names={Names}&from={End.AddDays(-days).UtcDateTime:s}Z&to={End.UtcDateTime:s}Z"));
}
