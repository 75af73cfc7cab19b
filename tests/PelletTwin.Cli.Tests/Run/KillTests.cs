using System.Globalization;
using System.Text.Json.Nodes;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Cli.Tests.Run;

public sealed class KillTests
{
    private const int Kills = 20;

    // A bare number has no time by which a second copy could be known, so only the twin's receipts keep it single.
    private const string CountingLine = "  - { id: counter, signals: { mill.power: { unit: W, address: plant/count } } }";

    [Fact]
    public async Task Killed_twenty_times_while_InfluxDB_comes_and_goes_the_twin_loses_nothing_and_doubles_nothing()
    {
        using var plant = await RecordedPlant.SimulatedAsync();
        using var influx = new InfluxServer();
        plant.WriteConfig($"{CountingLine}\ndestinations: {{ influx: {{ {influx.Keys} }} }}");
        await Task.WhenAll(influx.StartAsync(), plant.StartAsync());
        using var gateway = await plant.Broker.ConnectAsync();
        var seed = Random.Shared.Next();
        var (random, counted) = (new Random(seed), 0);
        TestContext.Current.TestOutputHelper!.WriteLine($"Seed {seed}");

        for (var kill = 0; kill < Kills; kill++)
        {
            var (first, last) = (plant.Rows.Count * kill / Kills, plant.Rows.Count * (kill + 1) / Kills);
            await StartUpAsync(plant.Twin, isCutShort: kill % 5 == 3, random);
            var killing = KillAsync(plant.Twin, TimeSpan.FromMilliseconds(random.Next(400)));
            foreach (var row in plant.Rows[first..last])
            {
                await Task.WhenAll(plant.PublishAsync(gateway, row), gateway.PublishAsync("plant/count", (counted++).ToString(CultureInfo.InvariantCulture)));
                await Task.Delay(4, TestContext.Current.CancellationToken);
            }

            await killing;
            if (kill == 5)
            {
                influx.Stop();
            }

            await (kill == 13 ? influx.StartAsync() : Task.CompletedTask);
            plant.StartTwin();
        }

        await plant.WaitForLastEstimateAsync();
        await Eventually.True(() => plant.Stored(sql => sql.Scalar("SELECT max(value) FROM sample_values WHERE line = 'counter'")) == counted - 1, () => plant.Twin.Output);

        Assert.Equal(Enumerable.Range(0, counted), plant.Stored(sql => sql.Query("SELECT value FROM sample_values WHERE line = 'counter' ORDER BY id", row => (int)row.Long(0))));
        Assert.Equal(plant.Rows.Sum(row => row.Length - 1), plant.Stored(sql => sql.Scalar("SELECT count(*) FROM sample_values WHERE line = 'line1'")));
        Assert.NotEmpty(plant.AssertStoredEqualsReplay().Alarms);
        await AssertEqualAsync(plant, influx, "samples", "sample_values", ["line", "signal"], "value");
        await AssertEqualAsync(plant, influx, "estimates", "estimates", ["line", "state"], EstimateColumns.Predicted.Name);
        await AssertEqualAsync(plant, influx, "alarms", "alarms", ["line", "alarm", "signal", "event", "message"], number: null);
    }

    // Some kills fall into the start itself, while the twin resumes.
    private static Task StartUpAsync(ChildProcess twin, bool isCutShort, Random random) =>
        isCutShort ? Task.Delay(random.Next(1000), TestContext.Current.CancellationToken) : twin.WaitForOutputAsync(RecordedPlant.ConnectedLog);

    private static async Task KillAsync(ChildProcess twin, TimeSpan delay)
    {
        await Task.Delay(delay, TestContext.Current.CancellationToken);
        Assert.False(twin.HasExited, twin.Output);
        twin.Kill();
    }

    private static async Task AssertEqualAsync(RecordedPlant plant, InfluxServer influx, string measurement, string table, string[] texts, string? number)
    {
        var stored = plant.Stored(sql => sql.Query(
            $"SELECT time, {number ?? "NULL"}, {string.Join(" || '|' || ", texts)} FROM {table}", row => (Time: row.Long(0), Number: row.Number(1), Text: row.Text(2))));
        List<Dictionary<string, JsonNode?>> rows = [];
        await Eventually.True(async () => (rows = await influx.QueryAsync($"SELECT * FROM {measurement}")).Count >= stored.Count, () => $"{rows.Count} of {stored.Count} {measurement}");

        var delivered = rows.Select(row => (
            Time: (long)row["time"]!, Number: (double?)row.GetValueOrDefault(number ?? "") ?? double.NaN, Text: string.Join('|', texts.Select(name => (string?)row.GetValueOrDefault(name)))));
        Assert.Equal(stored.Order(), delivered.Order());
    }
}
