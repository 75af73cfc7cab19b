using System.Globalization;

namespace PelletTwin.Cli.Tests.Replay;

public sealed class ReplayToInfluxTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly InfluxServer influx = new();

    public void Dispose()
    {
        influx.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_replay_fills_InfluxDB_only_when_asked_and_a_second_one_adds_nothing()
    {
        await Task.WhenAll(influx.StartAsync(), CliRun.Of("simulate", "record", "--days", "0.125", "--events", "gap", "--out", folder.Root));
        File.AppendAllText(folder.Path("plant.yaml"), $"destinations: {{ history: {{ {influx.Keys} }} }}\n");
        string[] replay = ["replay", folder.Path("signals.csv"), "--config", folder.Path("plant.yaml"), "--lab", folder.Path("lab.csv"), "--out", folder.Path("out")];

        await CliRun.Of(replay);
        Assert.Equal(0, await influx.CountAsync("estimates", "running"));
        await CliRun.Of([.. replay, "--influxdb"]);
        var run = await CliRun.Of([.. replay, "--influxdb"]);

        List<string[]> Rows(string file) => [.. File.ReadLines(folder.Path(file)).Skip(1).Select(line => line.Split(','))];
        long[] counts = [Rows("signals.csv").Sum(row => row.Length - 1), Rows("out/estimates.csv").Count, Rows("out/alarms.csv").Count, Rows("lab.csv").Count];
        Assert.DoesNotContain(0, counts);
        Assert.Equal(counts, await Task.WhenAll(
            influx.CountAsync("samples", "value"), influx.CountAsync("estimates", "running"), influx.CountAsync("alarms", "raised"), influx.CountAsync("labs", "value")));
        var last = await influx.QueryAsync("SELECT last(outlet_moisture_predicted_pct_wb) FROM estimates");
        Assert.Equal(double.Parse(Rows("out/estimates.csv")[^1][3], CultureInfo.InvariantCulture), (double)last[0]["last"]!, tolerance: 0.0005);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"history: {counts.Sum()} points written", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_server_that_is_down_a_repeated_time_and_points_older_than_the_retention_are_each_reported()
    {
        var recording = folder.Write("old.csv", "Time,P\n2020-01-06T08:00:00Z,50\n2020-01-06T08:00:10Z,51\n2020-01-06T08:00:10Z,57\n2020-01-06T08:00:20Z,52\n");
        var config = folder.Write("plant.yaml", $"lines: [{{ id: mill, signals: {{ mill.power: {{ tag: P, unit: kW }} }} }}]\ndestinations: {{ history: {{ {influx.Keys} }} }}\n");
        string[] replay = ["replay", recording, "--config", config, "--out", folder.Path("out"), "--influxdb"];

        var down = await CliRun.Of(replay);
        await influx.StartAsync();
        await influx.QueryAsync($"CREATE DATABASE {InfluxServer.DatabaseName} WITH DURATION 7d");
        var tooOld = await CliRun.Of(replay);

        Assert.Equal((1, 1), (down.ExitCode, tooOld.ExitCode));
        Assert.StartsWith("error: destination history:", down.Error, StringComparison.Ordinal);
        Assert.Matches("history: 0 points written .* 6 were refused: .*beyond retention", tooOld.Output);
        Assert.Contains("the same tag and time as an earlier one", tooOld.Output, StringComparison.Ordinal);
        Assert.True(File.Exists(folder.Path("out/estimates.csv")));
    }
}
