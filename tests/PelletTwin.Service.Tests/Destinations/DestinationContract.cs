using PelletTwin.Engine.Twin;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Service.Tests.Health;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Tests.Destinations;

/// <summary>What every destination must do, against its real server.</summary>
public abstract class DestinationContract : IDisposable
{
    private protected static string Column => EstimateColumns.Predicted.Name;

    private protected abstract ServerFixture Server { get; }

    private protected abstract string Keys { get; }

    public virtual void Dispose()
    {
        Server.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Everything_arrives_although_the_server_starts_late_stops_across_a_restart_of_the_twin_and_freezes()
    {
        const string awkward = "a b,c=\"d\" é";
        await using var plant = await new ServedPlant($"destinations: {{ out: {{ {Keys}, timeout: 2 s }} }}").StartAsync();
        var stretch = TimeSpan.FromMinutes(5);

        await plant.RunAsync(stretch);
        await AssertOutageShowsAsync(plant);
        await StartAsync();
        await CatchUpAsync(plant);

        await StopAsync();
        await plant.RunAsync(stretch);
        await plant.RaiseAsync("air-leak", message: "Two\nlines, \"quoted\" \\", signal: awkward);
        await AssertOutageShowsAsync(plant);
        await plant.StopAsync();
        await plant.StartAsync();
        await StartAsync();
        await CatchUpAsync(plant);

        Server.Freeze();
        await plant.RunAsync(stretch);
        await AssertOutageShowsAsync(plant);
        Server.Thaw();
        Assert.Equal(0, (await CatchUpAsync(plant)).Count("refused"));

        var stored = new History(plant.Database).Estimates(plant.Plant.Lines[0].Definition, ServedPlant.Start, plant.Clock.GetUtcNow())
            .Select(estimate => (estimate.Time, Value: estimate[Column])).Where(point => !double.IsNaN(point.Value)).ToList();
        Assert.InRange(stored.Count, 60, 90);
        List<(DateTimeOffset Time, double Value)> arrived = [];
        await Eventually.True(async () => (arrived = [.. (await EstimatesAsync()).Distinct().Order()]).Count >= stored.Count);
        Assert.Equal(stored, arrived, (one, other) => one.Item1 == other.Item1 && Math.Abs(one.Item2 - other.Item2) < 1e-9);
        await Eventually.True(async () => (await AlarmSignalsAsync()).Contains(awkward));
    }

    [Fact]
    public async Task Its_probe_names_a_server_that_is_down_and_passes_one_that_is_up()
    {
        await using var plant = new ServedPlant($"destinations: {{ out: {{ {Keys} }} }}");
        var probe = Assert.Single(ServiceConfig.Load(plant.ConfigFile).Probes);

        var failure = await Assert.ThrowsAnyAsync<IOException>(() => probe.RunAsync(ServedPlant.Token));
        await StartAsync();
        await probe.RunAsync(ServedPlant.Token);

        Assert.Contains($"{Server.Port}", failure.Message, StringComparison.Ordinal);
        Assert.Empty(await EstimatesAsync());
    }

    private protected virtual Task StartAsync() => Server.StartAsync();

    /// <summary>An orderly stop, since a server may hold in memory what it has accepted.</summary>
    private protected async Task StopAsync()
    {
        await Server.Process.StopAsync();
        Server.Stop();
    }

    /// <summary>The known values of <see cref="Column"/> that the server has had.</summary>
    private protected abstract Task<IEnumerable<(DateTimeOffset Time, double Value)>> EstimatesAsync();

    private protected abstract Task<IEnumerable<string?>> AlarmSignalsAsync();

    private static Task<System.Text.Json.Nodes.JsonNode> CatchUpAsync(ServedPlant plant) => plant.Http.UntilAsync("destinations", "ok", item => item.Count("backlog") == 0);

    // Nothing is lost while a destination is down, so the twin as a whole is only degraded.
    private static async Task AssertOutageShowsAsync(ServedPlant plant)
    {
        var item = await plant.Http.UntilAsync("destinations", "down");
        var (code, report) = await plant.Http.HealthAsync();
        Assert.True(item.Count("backlog") > 0);
        Assert.Equal((200, "degraded"), (code, (string?)report["status"]));
    }
}
