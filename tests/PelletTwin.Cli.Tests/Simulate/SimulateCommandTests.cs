using System.Text.Json;

namespace PelletTwin.Cli.Tests.Simulate;

public class SimulateCommandTests
{
    [Fact]
    public async Task A_recording_holds_a_row_for_each_step_and_lists_its_events()
    {
        using var folder = new TempFolder();

        var run = await CliRun.Of("simulate", "record", "--days", "0.5", "--events", "air-leak,wet-feed", "--out", folder.Root);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(1 + (12 * 360), File.ReadLines(folder.Path("signals.csv")).Count());
        Assert.Equal(["kind", "air_leak", "wet_feed"], File.ReadLines(folder.Path("events.csv")).Select(line => line.Split(',')[0]));
        Assert.DoesNotContain("AT109", File.ReadAllText(folder.Path("plant-no-meter.yaml")));
    }

    [Fact]
    public async Task A_real_export_is_never_replaced()
    {
        using var folder = new TempFolder();
        var export = folder.Write("signals.csv", "from the historian");

        var run = await CliRun.Of("simulate", "record", "--out", folder.Root);

        Assert.Equal((2, "from the historian"), (run.ExitCode, File.ReadAllText(export)));
    }

    [Theory]
    [InlineData("--plant", "sawdust-gaz", "Did you mean 'sawdust-gas'?")]
    [InlineData("--events", "airleak", "Did you mean 'air-leak'?")]
    [InlineData("--days", "0", "--days must be above 0")]
    public async Task A_bad_option_is_explained(string option, string value, string message)
    {
        using var folder = new TempFolder();

        var run = await CliRun.Of("simulate", "record", option, value, "--out", folder.Root);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task Every_step_reaches_a_real_broker()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var listener = await broker.ConnectAsync();
        await listener.SubscribeAsync("plant/line1/TT101");

        var run = await CliRun.Of("simulate", "mqtt", "--url", broker.Url, "--days", "0.0125", "--events", "none", "--speed", "100000");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        await Eventually.True(() => listener.Received.Count == 108);
        Assert.All(listener.Received, message => Assert.InRange(JsonElement.Parse(message.Payload).GetProperty("value").GetDouble(), 200, 400));
    }
}
