using PelletTwin.Adapters.OpcUa;
using PelletTwin.Adapters.OpcUa.Bridge;
using PelletTwin.Adapters.OpcUa.Security;
using PelletTwin.Adapters.Sources;
using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Tests.OpcUa;

public sealed class OpcUaSecurityTests : IDisposable
{
    private const string Account = "username: twin, password: 'pä$$ \"word'";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Once_the_server_trusts_the_twin_every_mode_and_policy_works_from_a_moved_data_folder_and_no_session_leaks()
    {
        using var plc = new OpcUaServer { TrustsAnyClient = false, Account = ("twin", "pä$$ \"word"), Options = new() { ["serverCapabilities"] = new { maxSessions = 2 } } };
        await plc.StartAsync();
        await plc.SetAsync("a", 5);
        await using (var first = new RunningSource($"{plc.Keys}, {Account}", $"address: '{OpcUaServer.AddressOf("a")}'"))
        {
            first.Context = first.Context with { DataDirectory = folder.Path("old") };
            var problem = await first.Start().ProblemAsync();
            Assert.Contains("does not trust the twin's certificate", problem);
            Assert.Contains(folder.Path("old/opcua/pellettwin.der"), problem);
            await plc.TrustAsync(folder.Path("old/opcua/pellettwin.der"));
            await first.UntilValue(0, 5);
            Assert.DoesNotContain("word", await File.ReadAllTextAsync($"/proc/{((OpcUaSource)first.Source).BridgeProcessId}/cmdline", TestContext.Current.CancellationToken));
        }

        Directory.Move(folder.Path("old"), folder.Path("new"));
        string[] policies = ["Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"];
        var secure = policies.SelectMany(policy => new[] { "sign", "sign-and-encrypt" }.Select(mode => $"{plc.Keys}, security: {mode}, security-policy: {policy}"));
        await using var bridge = await BridgeProcess.StartAsync(TimeProvider.System, TestContext.Current.CancellationToken);
        foreach (var keys in secure.Concat(Enumerable.Repeat($"url: '{plc.Url}', security: none", 14)))
        {
            var section = SettingsFile.Parse($"{{ {keys}, {Account}, timeout: 1 min }}", "plant.yaml");
            await using (var session = new OpcUaSession(bridge, Endpoint.Read(section, ("opc.tcp", 4840)), TimeProvider.System))
            {
                await session.OpenAsync(new OpcUaSecurity(section), new SourceContext(folder.Path("new"), TimeProvider.System), TestContext.Current.CancellationToken);
                Assert.Equal(5, (await session.ReadAsync([new Node("ns=2;s=a")], TestContext.Current.CancellationToken))[0].Number);
            }

            await Eventually.True(async () => bridge.IsSound && await plc.CountSessionsAsync() == 0);
        }
    }

    [Theory]
    [InlineData("", OpcUaServer.HostName, 0, "is not trusted yet. If the server shows the same thumbprint, trust it with server-thumbprint: THUMB")]
    [InlineData("server-thumbprint: 00112233445566778899AABBCCDDEEFF00112233", OpcUaServer.HostName, 0, "is not the one that is trusted")]
    [InlineData("ca-certificate: ROOT", "10.0.0.5", 0, "is made out to 'plc.example', not to '10.0.0.5'")]
    [InlineData("server-thumbprint: THUMB", OpcUaServer.HostName, 400, "has expired")]
    [InlineData("ca-certificate: ROOT", OpcUaServer.HostName, 400, "has expired")]
    [InlineData("server-thumbprint: THUMB, security: sign", OpcUaServer.HostName, 0, "It offers: none, sign-and-encrypt (Basic256), sign-and-encrypt (Basic256Sha256).")]
    [InlineData("server-thumbprint: THUMB, username: twin", OpcUaServer.HostName, 0, "does not take user names")]
    public void Each_reason_to_refuse_a_server_has_its_own_message(string keys, string host, int daysLater, string expected)
    {
        var files = TestAuthority.Issue(folder, OpcUaServer.HostName);

        var refusal = Assert.Throws<LinkException>(() => Choose(files, keys, host, daysLater));

        Assert.Contains(expected.Replace("THUMB", files.Thumbprint, StringComparison.Ordinal), refusal.Message);
    }

    [Theory]
    [InlineData("ca-certificate: ROOT", OpcUaServer.HostName, 0, false)]
    [InlineData("server-thumbprint: [00112233445566778899AABBCCDDEEFF00112233, THUMB]", "10.0.0.5", 0, false)]
    [InlineData("server-thumbprint: THUMB", OpcUaServer.HostName, 340, true)]
    [InlineData("server-thumbprint: THUMB, allow-expired-certificate: true", OpcUaServer.HostName, 400, false)]
    public void A_trusted_server_is_used_with_a_current_policy(string keys, string host, int daysLater, bool isAboutToExpire)
    {
        var (offer, warning) = Choose(TestAuthority.Issue(folder, OpcUaServer.HostName), keys, host, daysLater);

        Assert.EndsWith("#Basic256Sha256", offer.Policy);
        Assert.Equal(isAboutToExpire, warning is not null);
    }

    [Fact]
    public void The_private_key_is_for_its_owner_alone()
    {
        ClientIdentity.Stored(new SourceContext(folder.Root, TimeProvider.System)).Certificate.Dispose();

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, new FileInfo(folder.Path("opcua/pellettwin-private.pem")).UnixFileMode);
    }

    private (Offer Offer, string? Warning) Choose(CertificateFiles files, string keys, string host, int daysLater)
    {
        var certificate = System.Security.Cryptography.X509Certificates.X509CertificateLoader.LoadCertificateFromFile(files.Certificate).RawData;
        Offer Offer(string mode, string policy) => new(mode, $"http://opcfoundation.org/UA/SecurityPolicy#{policy}", certificate, ["Anonymous"]);
        var yaml = keys.Replace("THUMB", files.Thumbprint.ToLowerInvariant(), StringComparison.Ordinal).Replace("ROOT", TestAuthority.WriteRoot(folder), StringComparison.Ordinal);
        return new OpcUaSecurity(SettingsFile.Parse($"{{ type: opcua, {yaml} }}", "plant.yaml"))
            .Choose([Offer("None", "None"), Offer("SignAndEncrypt", "Basic256"), Offer("SignAndEncrypt", "Basic256Sha256")], host, DateTimeOffset.UtcNow.AddDays(daysLater));
    }
}
