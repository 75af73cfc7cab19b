using System.Net;
using System.Net.Sockets;
using PelletTwin.Adapters.Tests.Sources;

namespace PelletTwin.Adapters.Tests.Mqtt;

public sealed class MqttAccessTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task A_refusal_is_named_and_a_corrected_password_file_is_taken_up(string version)
    {
        using var broker = new Mosquitto { Account = ("twin", "right one") };
        await broker.StartAsync();
        var (keys, file) = ($"type: mqtt, url: '{broker.Url}', version: {version}", folder.Write("password", "hunter2\n"));
        await using var anonymous = new RunningSource(keys, "address: a").Start();
        await using var twin = new RunningSource($"{keys}, username: twin, password: {{ file: '{file}' }}", "address: a").Start();

        Assert.Contains("does not allow anonymous clients", await anonymous.ProblemAsync());
        Assert.Equal("the broker refused the user name 'twin' or its password.", await twin.ProblemAsync());

        folder.Write("password", "right one\r\n");
        await twin.UntilConnected();
    }

    [Fact]
    public async Task A_broker_that_speaks_only_the_older_version_is_named_or_followed()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var older = new TcpListener(IPAddress.Loopback, 0);
        older.Start();
        _ = RefuseVersion5Async(older, broker.Port);
        await using var insisting = new RunningSource($"type: mqtt, url: '{older.LocalEndpoint}', version: 5", "address: a").Start();
        await using var twin = new RunningSource($"type: mqtt, url: '{older.LocalEndpoint}'", "address: a").Start();

        Assert.Contains("Try 'version: 3.1.1'", await insisting.ProblemAsync());
        await twin.UntilConnected();
    }

    [Theory]
    [InlineData("127.0.0.1", 1, false, "is not trusted")]
    [InlineData("127.0.0.1", -1, true, "has expired")]
    [InlineData("broker.example", 1, true, "made out to 'broker.example', not to '127.0.0.1'")]
    public async Task Each_fault_of_the_brokers_certificate_has_its_own_message(string host, int daysLeft, bool isTrusted, string expected)
    {
        using var broker = await EncryptedAsync(TestAuthority.Issue(folder, host, until: DateTimeOffset.UtcNow.AddDays(daysLeft)), "");

        await using var twin = Source(broker, isTrusted ? $", ca-certificate: '{TestAuthority.WriteRoot(folder)}'" : "");

        Assert.Contains(expected, await twin.ProblemAsync());
    }

    [Fact]
    public async Task A_broker_that_wants_a_client_certificate_gets_one_or_the_user_is_told()
    {
        var (root, own) = (TestAuthority.WriteRoot(folder), TestAuthority.Issue(folder, "twin"));
        using var broker = await EncryptedAsync(TestAuthority.Issue(folder, "127.0.0.1"), $"cafile {root}\nrequire_certificate true");

        await using var without = Source(broker, $", ca-certificate: '{root}'");
        await using var twin = Source(broker, $", ca-certificate: '{root}', client-certificate: '{own.Certificate}', client-key: '{own.Key}'");

        Assert.Contains("'client-certificate'", await without.ProblemAsync());
        await twin.UntilConnected();
    }

    [Fact]
    public async Task A_broker_is_read_over_websockets()
    {
        var port = FreePort.Next();
        using var broker = new Mosquitto { Settings = $"listener {port} 127.0.0.1\nprotocol websockets\nsocket_domain ipv4" };
        await broker.StartAsync();
        using var plant = await broker.ConnectAsync();
        await using var twin = new RunningSource($"type: mqtt, url: 'ws://127.0.0.1:{port}/mqtt'", "address: a").Start();
        await twin.UntilConnected();

        await plant.PublishAsync("a", "5");

        await twin.UntilValue(0, 5);
    }

    private static async Task<Mosquitto> EncryptedAsync(CertificateFiles files, string more)
    {
        var broker = new Mosquitto { Settings = $"certfile {files.Certificate}\nkeyfile {files.Key}\n{more}" };
        await broker.StartAsync();
        return broker;
    }

    private static RunningSource Source(Mosquitto broker, string keys) => new RunningSource($"type: mqtt, url: 'mqtts://127.0.0.1:{broker.Port}'{keys}", "address: a").Start();

    // Mosquitto cannot be limited to 3.1.1, so this gives that version's refusal in front of it.
    private static async Task RefuseVersion5Async(TcpListener front, int brokerPort)
    {
        const int versionAt = 8;
        using var client = await front.AcceptTcpClientAsync();
        _ = RefuseVersion5Async(front, brokerPort);
        var (stream, head) = (client.GetStream(), new byte[1024]);
        var count = await stream.ReadAtLeastAsync(head, versionAt + 1);
        if (head[versionAt] == 5)
        {
            await stream.WriteAsync(Convert.FromHexString("20020001"));
            return;
        }

        using var broker = new TcpClient();
        await broker.ConnectAsync(IPAddress.Loopback, brokerPort);
        await broker.GetStream().WriteAsync(head.AsMemory(0, count));
        await Task.WhenAny(stream.CopyToAsync(broker.GetStream()), broker.GetStream().CopyToAsync(stream));
    }
}
