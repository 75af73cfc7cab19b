using PelletTwin.Engine.Twin;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Service.Tests.Health;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Tests.Live;

public sealed class RetentionTests
{
    private static readonly TimeSpan Shift = TimeSpan.FromHours(8);

    [Fact]
    public async Task Old_steps_give_way_to_summaries_that_keep_their_totals_and_peaks()
    {
        await using var whole = await new ServedPlant().StartAsync();
        await using var thinned = await Keeping("keep-samples: 1 h, keep-estimates: 2 h").StartAsync();

        await Task.WhenAll(whole.RunAsync(Shift), RunAndTidyAsync(thinned, TimeSpan.FromHours(2)));

        var (line, end) = (whole.Plant.Lines[0].Definition, ServedPlant.Start.AddHours(3));
        var steps = new History(whole.Database).Estimates(line, ServedPlant.Start, end).ToList();
        var history = new History(thinned.Database);
        Assert.Empty(history.Estimates(line, ServedPlant.Start, end));
        Assert.Equal(steps.Select(step => step[EstimateColumns.Pellets]).Where(double.IsFinite).Sum() * 10 / 3.6, history.Summary(line, ServedPlant.Start, end).Energy.Pellets, tolerance: 1e-6);
        var trend = history.Trend(line, [EstimateColumns.Predicted.Name], ServedPlant.Start, end, mostPoints: 1000);
        Assert.Equal(steps.Chunk(90).Select(quarter => quarter.Max(step => step[EstimateColumns.Predicted])), trend.Series[0].Max);
    }

    [Fact]
    public async Task Once_everything_has_reached_its_age_the_database_stops_growing()
    {
        await using var plant = await Keeping("keep-samples: 1 h, keep-estimates: 1 h, keep-summaries: 2 h").StartAsync();
        List<long> pages = [];

        for (var shift = 0; shift < 2; shift++)
        {
            await RunAndTidyAsync(plant, TimeSpan.FromHours(1));
            await Eventually.True(() => Oldest(plant, "summaries") > plant.Clock.GetUtcNow().AddHours(-4));
            pages.Add(plant.Database.Read(sql => sql.Scalar("PRAGMA page_count") - sql.Scalar("PRAGMA freelist_count"))!.Value);
        }

        Assert.InRange(pages[1], pages[0] * 0.8, pages[0] * 1.2);
    }

    [Fact]
    public async Task What_expires_while_a_destination_is_down_is_counted()
    {
        using var influx = new InfluxServer();
        await influx.StartAsync();
        await using var plant = await Keeping("keep-samples: 1 h, keep-estimates: 1 h", $"destinations: {{ out: {{ {influx.Keys}, samples: false }} }}").StartAsync();
        await plant.RunAsync(TimeSpan.FromMinutes(15));
        await plant.Http.UntilAsync("destinations", "ok", item => item.Count("backlog") == 0);

        influx.Stop();
        await RunAndTidyAsync(plant, TimeSpan.FromHours(1));
        await influx.StartAsync();

        // Six of the eight hours are gone, at 360 steps an hour.
        var health = await plant.Http.UntilAsync("destinations", "ok", item => item.Count("backlog") == 0);
        Assert.Equal((6 * 360, 90 + (2 * 360)), (health.Count("expired"), await influx.CountAsync("estimates", "running")));
    }

    private static ServedPlant Keeping(string keys, string sections = "") => new(sections, yaml => yaml.Replace("directory: data", keys, StringComparison.Ordinal));

    private static DateTimeOffset? Oldest(ServedPlant plant, string table) => plant.Database.Read(sql => sql.Time($"SELECT min(time) FROM {table}"));

    // Age counts from an hour before the last summary. The restart makes the checkpoint that frees the samples.
    private static async Task RunAndTidyAsync(ServedPlant plant, TimeSpan estimatesKept)
    {
        await plant.RunAsync(Shift);
        await plant.StopAsync();
        await plant.StartAsync();
        var present = plant.Clock.GetUtcNow().AddHours(-1);
        await Eventually.True(() => Oldest(plant, "samples") == present.AddHours(-1) && Oldest(plant, "estimates") == present - estimatesKept + TimeSpan.FromSeconds(10),
            () => $"{Oldest(plant, "samples")} and {Oldest(plant, "estimates")} at {present}");
    }
}
