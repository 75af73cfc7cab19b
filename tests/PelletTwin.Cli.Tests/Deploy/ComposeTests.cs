using System.Text.Json.Nodes;

namespace PelletTwin.Cli.Tests.Deploy;

public sealed class ComposeTests
{
    private const string Password = "not-a-secret";

    [Fact]
    public async Task Every_query_of_the_dashboard_finds_what_the_stacks_config_writes()
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartedAsync();
        using var influx = new InfluxServer { Account = ("pellettwin", Password) };
        await influx.StartAsync();
        var config = folder.Write("plant.yaml", Filled(File.ReadAllText(Repository.Path("deploy/compose/plant.yaml")), new()
        {
            ["mqtt://mosquitto:1883"] = broker.Url,
            ["http://influxdb:8086"] = influx.Url,
            ["database: pellettwin"] = $"database: {InfluxServer.DatabaseName}",
            ["/var/lib/pellettwin"] = "data",
            ["0.0.0.0:8080"] = "127.0.0.1:0",
        }));
        using var twin = new ChildProcess(CliRun.Executable, ["run", "--config", config], new Dictionary<string, string> { ["INFLUXDB_PASSWORD"] = Password });
        await broker.WaitForSubscriberAsync("plant/line1/lab");

        await CliRun.Of("simulate", "mqtt", "--url", broker.Url, "--days", "0.125", "--events", "wet-feed", "--speed", "3000");

        var dashboard = JsonNode.Parse(File.ReadAllText(Repository.Path("deploy/compose/grafana/dashboards/pellettwin.json")))!;
        var queries = dashboard["panels"]!.AsArray().SelectMany(panel => panel!["targets"]!.AsArray()).Concat(dashboard["templating"]!["list"]!.AsArray()).Select(each => (string)each!["query"]!).ToList();
        Assert.NotEmpty(queries);
        foreach (var query in queries)
        {
            var statement = Filled(query, new() { ["$plant"] = "Simulated plant", ["$line"] = "line1", ["$signal"] = "mill.current", ["$timeFilter"] = "time > now() - 6h", ["$__interval"] = "1m" });
            await Eventually.True(
                async () => await influx.QueryAsync(statement) is [var first, ..] rows && first.Keys.All(column => rows.Exists(row => row[column] is not null)), () => $"{statement}\n{twin.Output}");
        }
    }

    private static string Filled(string text, Dictionary<string, string> values) => values.Aggregate(text, (result, pair) => result.Replace(pair.Key, pair.Value, StringComparison.Ordinal));
}
