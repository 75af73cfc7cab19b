using System.Text.Json;

namespace PelletTwin.Cli.Tests.Inspect;

public sealed class InspectCommandTests
{
    // The counts were made with Python's csv module: cells of a tag that parse as a number.
    [Theory]
    [InlineData("01_wincc_us_comma_rt_markers.csv", 7, 459, "2023-02-10T17:45:19.544Z")]
    [InlineData("04_influx_annotated.csv", 3, 1083, "2024-11-01T19:18:47.683Z")]
    [InlineData("06_grafana_series_rows_null.csv", 4, 5954, "2020-05-04T13:29:38Z")]
    [InlineData("07_toa5_cr1000.dat", 37, 42587, "2019-05-26T12:00:00Z")]
    [InlineData("09_influx_wide_sparse_unsorted.csv", 26, 2159, "2025-04-03T19:32:25.716743Z")]
    public async Task A_real_export_gives_its_tags_and_counts_with_no_flags(string file, int tags, int samples, string first)
    {
        var run = await CliRun.Of("inspect", SharedData.Path($"samples/historian/{file}"), "--json");

        var found = JsonElement.Parse(run.Output).GetProperty("tags").EnumerateArray().ToList();
        Assert.Equal((tags, samples), (found.Count, found.Sum(tag => tag.GetProperty("samples").GetInt32())));
        Assert.Equal(JsonElement.Parse($"\"{first}\"").GetDateTimeOffset(), found.Min(tag => tag.GetProperty("first").GetDateTimeOffset()));
    }

    [Fact]
    public async Task Samples_that_share_a_rounded_time_are_reported_by_replay()
    {
        using var folder = new TempFolder();
        var config = folder.Write("plant.yaml", "step: 1 s\nlines: [{ id: tank, inferentials: [{ id: level, inputs: [Probe-1, Probe-2, Probe-3, Probe-4] }] }]");

        var run = await CliRun.Of("replay", SharedData.Path("samples/historian/06_grafana_series_rows_null.csv"), "--config", config, "--out", folder.Path("out"));

        Assert.Matches(@"only 1,204 of\s+these\s+tags'\s+6,004", run.Output + run.Error);
    }

    [Fact]
    public async Task The_report_shows_layout_gaps_and_skipped_rows_and_the_draft_holds_the_tags()
    {
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, 60).Where(minute => minute is < 20 or > 40).Select(minute => $"19.03.2026 08:{minute:00};25{minute % 7},5;8{minute % 3}\n");
        var export = folder.Write("export.csv", $"Zeit;Dryer inlet temp [°C];[red]x[/]\n{string.Concat(rows)}Summe;1;2\n");

        var run = await CliRun.Of("inspect", export, "--timezone", "Europe/Berlin", "--draft-config", folder.Path("plant.yaml"));

        Assert.Equal(ExitCode.Done, run.ExitCode);
        Assert.All(["semicolons", "wide: time in 'Zeit'", "[red]x[/]", "22 min", "line 41: a row without a readable time"], text => Assert.Contains(text, run.Output));
        Assert.Matches("dryer.inlet-temperature: .*Dryer inlet temp", File.ReadAllText(folder.Path("plant.yaml")));
    }
}
