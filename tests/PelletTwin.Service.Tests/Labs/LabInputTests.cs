using PelletTwin.Engine.Labs;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Service.Tests.Health;
using PelletTwin.Simulator.Plants;
using PelletTwin.Storage.Labs;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Tests.Labs;

public sealed class LabInputTests
{
    // The simulated lab reports nothing this early, so every result is the test's.
    private static readonly TimeSpan Running = TimeSpan.FromMinutes(24);
    private static readonly DateTimeOffset Sampled = ServedPlant.Start.AddMinutes(21);

    [Fact]
    public async Task A_watched_file_is_read_as_it_appears_grows_and_is_corrected_and_never_undoes_a_persons_correction()
    {
        const string header = "Sampled;Reported;Moisture\r\n", first = "2026-03-02 04:21;2026-03-02 04:23;", second = "2026-03-02 04:22;2026-03-02 04:23;9,9\r\n";
        await using var plant = await Taking("file: lab.csv").StartAsync();
        await plant.RunAsync(Running);
        Assert.Contains("no such file", (await plant.Http.UntilAsync("inputs", "degraded")).Detail(), StringComparison.Ordinal);

        plant.Folder.Write("lab.csv", $"{header}{first}9,4\r\n");
        await UntilAsync(plant, 9.4);
        plant.Folder.Write("lab.csv", $"{header}{first}9,6\r\n{second}");
        await UntilAsync(plant, 9.9, 9.6);
        await plant.Plant.SubmitLabAsync(plant.Plant.Lines[0], new LabEntry("dryer.outlet-moisture", Sampled, 9.7, "operator"), ServedPlant.Token);
        await plant.StopAsync();
        plant.Folder.Write("lab.csv", $"{header}{first}9,6\r\n{second}2062-03-02 04:22;2062-03-02 04:23;9,1\r\n");
        await plant.StartAsync();

        var health = await plant.Http.UntilAsync("inputs", "degraded");
        await plant.RunAsync(TimeSpan.FromMinutes(1));
        Assert.Contains("in the future", health["problems"]!.ToString(), StringComparison.Ordinal);
        Assert.Equal([(9.9, LabVerdict.Applied), (9.7, LabVerdict.Applied)], Stored(plant).Select(lab => (lab.Result.Value, lab.Assessment!.Verdict)));
        Assert.Equal(4, plant.Database.Read(sql => sql.Scalar("SELECT count(*) FROM labs")));
    }

    [Fact]
    public async Task A_topic_takes_a_result_once_a_correction_and_a_withdrawal_and_says_why_it_refuses_the_rest()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var lab = await broker.ConnectAsync();
        await using var plant = await Taking("address: lab/results", $"sources: {{ broker: {{ type: mqtt, url: '{broker.Url}' }} }}").StartAsync();
        await plant.RunAsync(Running);
        await plant.Http.UntilAsync("sources", "ok");
        Task SendAsync(string fields) => lab.PublishAsync("lab/results", $$"""{"sampled": "2026-03-02T04:21:00Z", {{fields}}}""");

        await SendAsync("\"value\": 9.4");
        await SendAsync("\"value\": 9.4");
        await SendAsync("\"value\": \"9,6\", \"comment\": \"weighed again\"");
        await UntilAsync(plant, 9.6);
        Assert.Equal((Sampled, "weighed again"), (Stored(plant)[0].Result.Sampled, Stored(plant)[0].Comment));

        await lab.PublishAsync("lab/results", "9.5");
        await plant.Http.UntilAsync("inputs", "degraded", input => input.Detail().Contains("one JSON object", StringComparison.Ordinal));
        await SendAsync("\"value\": 9.5, \"quality\": \"dryer.outlet-moistur\"");
        await plant.Http.UntilAsync("inputs", "degraded", input => input.Detail().Contains("Did you mean 'dryer.outlet-moisture'", StringComparison.Ordinal));
        await SendAsync("\"withdrawn\": true");
        await UntilAsync(plant, double.NaN);

        Assert.Equal(2, (await plant.Http.UntilAsync("inputs", "ok")).Count("refused"));
        Assert.Equal(3, plant.Database.Read(sql => sql.Scalar("SELECT count(*) FROM labs")));
    }

    private static ServedPlant Taking(string keys, string sections = "") =>
        new(sections, yaml => yaml.Replace("    lab:\n", $"    lab-results: {{ {keys} }}\n    lab:\n", StringComparison.Ordinal));

    private static IReadOnlyList<StoredLab> Stored(ServedPlant plant) => new History(plant.Database).Labs(TwinConfig.LineId, ServedPlant.Start, DateTimeOffset.MaxValue, 10);

    private static Task UntilAsync(ServedPlant plant, params double[] newestFirst) =>
        Eventually.True(() => Stored(plant).Select(lab => lab.Result.Value).SequenceEqual(newestFirst), () => string.Join('\n', Stored(plant)));
}
