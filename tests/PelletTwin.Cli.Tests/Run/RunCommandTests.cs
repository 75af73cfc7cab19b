using System.Net;
using System.Net.Sockets;
using PelletTwin.Storage;

namespace PelletTwin.Cli.Tests.Run;

public sealed class RunCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly int port = FreePort.Next();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_second_twin_on_the_folder_is_refused_and_a_backup_beside_the_first_is_whole()
    {
        var config = Config();
        using var first = new ChildProcess(CliRun.Executable, ["run", "--config", config]);
        await first.WaitForOutputAsync("gets no values for mill.power");

        var second = await CliRun.Of("run", "--config", config);
        var backup = await CliRun.Of("backup", "--config", config, "--out", folder.Path("copy"));
        var again = await CliRun.Of("backup", "--config", config, "--out", folder.Path("copy"));

        Assert.Equal((1, 0, 2), (second.ExitCode, backup.ExitCode, again.ExitCode));
        Assert.Contains($"another PelletTwin is running on {folder.Path("data")}", second.Error, StringComparison.Ordinal);
        Assert.Contains("a backup never overwrites", again.Error, StringComparison.Ordinal);
        using var copy = Database.Open(folder.Path("copy"));
        Assert.Equal(1, copy.Read(sql => sql.Scalar("SELECT count(*) FROM checkpoints")));
        Assert.Equal(0, await first.StopAsync());
        Assert.EndsWith("Stopped", first.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_database_stops_the_start_and_is_left_as_it_is()
    {
        var junk = string.Concat(Enumerable.Repeat("not a database. ", 1000));
        var file = folder.Write($"data/{Database.FileName}", junk);

        var run = await CliRun.Of("run", "--config", Config());

        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith($"error: {file} is damaged", run.Error, StringComparison.Ordinal);
        Assert.Equal(junk, File.ReadAllText(file));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, port);
        other.Start();

        var run = await CliRun.Of("run", "--config", Config());

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"127.0.0.1:{port}: another program already listens there", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_destinations_missing_secret_stops_the_start_before_anything_is_stored()
    {
        var run = await CliRun.Of("run", "--config", Config(
            $"destinations: {{ out: {{ type: influxdb, url: '127.0.0.1:{FreePort.Next()}', bucket: b, token: {{ env: PELLETTWIN_TEST_UNSET }} }} }}"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("PELLETTWIN_TEST_UNSET is not set", run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(folder.Path($"data/{Database.FileName}")));
    }

    private string Config(string more = "") =>
        folder.Write("plant.yaml", $"web: {{ listen: '127.0.0.1:{port}' }}\nlines: [{{ id: mill, signals: {{ mill.power: {{ unit: kW }} }} }}]\n{more}\n");
}
