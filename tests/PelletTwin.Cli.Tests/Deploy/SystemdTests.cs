using System.Net.Sockets;
using System.Text;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Tests.Deploy;

public sealed class SystemdTests
{
    // The unit is of Type=notify, so without the first notice systemd would give up on a healthy twin.
    [Fact]
    public async Task The_twin_says_when_it_is_ready_and_when_it_stops()
    {
        using var folder = new TempFolder();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(folder.Path("notify")));
        var config = folder.Write("plant.yaml", TwinConfig.For(PlantDesigns.Named(PlantDesigns.DefaultName)) + "web: { listen: 'http://127.0.0.1:0' }");
        using var twin = new ChildProcess(CliRun.Executable, ["run", "--config", config], new Dictionary<string, string> { ["NOTIFY_SOCKET"] = folder.Path("notify") });

        async Task<string> NoticeAsync()
        {
            await Eventually.True(() => systemd.Available > 0, () => twin.Output);
            var notice = new byte[100];
            return Encoding.ASCII.GetString(notice, 0, systemd.Receive(notice));
        }

        Assert.Equal("READY=1", await NoticeAsync());
        Assert.Equal(ExitCode.Done, await twin.StopAsync());
        Assert.Equal("STOPPING=1", await NoticeAsync());
    }
}
