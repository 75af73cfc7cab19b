using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Tests.Demo;

public sealed class DemoCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> OtherPlants => [.. PlantDesigns.All.Select(design => design.Name).Where(name => name != PlantDesigns.DefaultName)];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_drift_alarm_comes_within_two_minutes_at_the_usual_speed_and_nothing_is_left_behind()
    {
        using var demo = Start();
        await demo.WaitForOutputAsync("ALARM");
        using var http = new HttpClient();
        var latest = await http.GetFromJsonAsync<JsonElement>(Regex.Match(demo.Output, "http://\\S+").Value + "api/lines/line1/latest", TestContext.Current.CancellationToken);

        Assert.Equal(ExitCode.Done, await demo.StopAsync());
        var alarm = Regex.Match(demo.Output, @"(\d\d:\d\d)  ALARM ([a-z-]+)");
        Assert.Equal("moisture-drift", alarm.Groups[2].Value);
        var fouled = Regex.Match(demo.Output, @"(\d\d:\d\d)  Unknown to the twin").Groups[1].Value;
        Assert.InRange((Time(alarm.Groups[1].Value) - Time(fouled)).TotalMinutes, 15, 90);
        Assert.InRange(latest.GetProperty("outlet_moisture_predicted_pct_wb").GetDouble(), 7, 13);
        Assert.Empty(Directory.GetDirectories(folder.Root, "pellettwin*"));
    }

    [Theory]
    [MemberData(nameof(OtherPlants))]
    public async Task Every_simulated_plant_is_predicted_live(string plant)
    {
        using var demo = Start("--plant", plant);

        await demo.WaitForOutputAsync(" running ");

        Assert.Equal(ExitCode.Done, await demo.StopAsync());
        Assert.Matches(@"running +\d+\.\d +-?\d+\.\d-\d+\.\d", demo.Output);
        Assert.DoesNotContain("error", demo.Output);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_explained()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var run = await CliRun.Of("demo", "--port", $"{((IPEndPoint)other.LocalEndpoint).Port}");

        Assert.Equal(ExitCode.Failed, run.ExitCode);
        Assert.Contains("choose another with --port", run.Error);
    }

    private static TimeOnly Time(string text) => TimeOnly.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private ChildProcess Start(params string[] more) =>
        new(CliRun.Executable, ["demo", "--port", "0", "--speed", "1000", .. more], new Dictionary<string, string> { ["TMPDIR"] = folder.Root }, folder.Root);
}
