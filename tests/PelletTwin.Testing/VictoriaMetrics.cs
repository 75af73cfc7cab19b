using System.Text.Json.Nodes;

namespace PelletTwin.Testing;

/// <summary>VictoriaMetrics, which takes InfluxDB's v2 writes. It keeps its data across restarts.</summary>
internal sealed class VictoriaMetrics : ServerFixture
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>The config keys of a destination that writes here.</summary>
    public string Keys => $"type: influxdb, url: '{Url}', bucket: plant";

    /// <summary>Every point of a metric, which is named <c>measurement_field</c>, oldest first.</summary>
    public async Task<List<(DateTimeOffset Time, double Value, JsonNode Labels)>> ExportAsync(string metric)
    {
        await http.GetStringAsync($"{Url}/internal/force_flush");
        var lines = await http.GetStringAsync($"{Url}/api/v1/export?match[]={metric}");
        return
        [
            .. from line in lines.Split('\n', StringSplitOptions.RemoveEmptyEntries)
               let series = JsonNode.Parse(line)!
               from point in series["timestamps"]!.AsArray().Zip(series["values"]!.AsArray())
               orderby (long)point.First!
               select (DateTimeOffset.FromUnixTimeMilliseconds((long)point.First!), (double)point.Second!, series["metric"]!),
        ];
    }

    public override void Dispose()
    {
        http.Dispose();
        base.Dispose();
    }

    protected override ChildProcess Launch() => new(
        "victoria-metrics", [$"-httpListenAddr=127.0.0.1:{Port}", $"-storageDataPath={Folder.Path("data")}", "-retentionPeriod=50y", "-memory.allowedBytes=100000000"]);
}
