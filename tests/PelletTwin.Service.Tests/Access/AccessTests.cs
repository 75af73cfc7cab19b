using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Time.Testing;
using PelletTwin.Input;
using PelletTwin.Service.Access;
using PelletTwin.Service.Alarms;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;
using PelletTwin.Service.Tests.Api;
using static PelletTwin.Service.Tests.Api.ServedPlant;

namespace PelletTwin.Service.Tests.Access;

public sealed class AccessTests
{
    [Fact]
    public async Task An_anonymous_request_gets_nothing_from_a_service_with_accounts()
    {
        await using var served = new ServedPlant();
        served.AddAccount("anna", Role.Engineer);
        await served.StartAsync();
        using var wrongToken = served.Client("pt_wrong");

        var closed = served.Routes().Where(route => !route.IsOpen && route.Path != "/healthz").ToList();
        Assert.Contains(closed, route => route.Path == "/metrics");
        foreach (var client in new[] { served.Http, wrongToken })
        {
            foreach (var (method, path, _) in closed)
            {
                using var response = await client.SendAsync(new HttpRequestMessage(method, path), Token);
                Assert.True(response.StatusCode == HttpStatusCode.Unauthorized, $"{method} {path}: {response.StatusCode}");
            }
        }

        Assert.All(served.Routes().Where(route => route.IsOpen), route => Assert.Matches(@"^/sign-(in|out)$|\.(css|js|svg)$", route.Path));
        Assert.Empty(await (await served.Http.GetAsync("/healthz", Token)).Content.ReadAsStringAsync(Token));
        Assert.DoesNotContain("Simulated plant", await served.Http.GetStringAsync("/sign-in", Token), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_viewer_reads_but_cannot_write_and_an_operator_writes_under_their_name()
    {
        await using var served = new ServedPlant();
        using HttpClient viewer = served.Client(served.AddAccount("vera", Role.Viewer)), worker = served.Client(served.AddAccount("otto", Role.Operator));
        var alarm = await (await served.StartAsync()).RaiseAsync("belt-fire");

        var writes = served.Routes().Where(route => route.Method != HttpMethod.Get && route.Path.StartsWith("/api/", StringComparison.Ordinal)).ToList();
        Assert.True(writes.Count >= 6);
        foreach (var (method, path, _) in writes)
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await viewer.SendAsync(new HttpRequestMessage(method, path), Token)).StatusCode);
        }

        // The screen acts over its own connection, past the gate, so the actions check the role too.
        Assert.Throws<RefusalException>(() => served.Desk.Acknowledge(alarm.Id, new Caller("vera", Role.Viewer)));
        Assert.Contains("\"unacknowledged\"", await viewer.GetStringAsync("/api/alarms", Token), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.NoContent, (await worker.PostAsync($"/api/alarms/{alarm.Id}/acknowledge", null, Token)).StatusCode);
        Assert.Equal((AlarmState.Acknowledged, "otto"), (served.Desk.Alarms[0].State, served.Desk.Alarms[0].Acknowledgement?.By));
    }

    [Fact]
    public async Task A_session_outlives_a_restart_and_ends_with_its_account()
    {
        await using var served = new ServedPlant();
        served.AddAccount("anna", Role.Operator);
        await served.StartAsync();

        Assert.Equal(HttpStatusCode.Unauthorized, (await SignInAsync(served, "anna", "not the password")).StatusCode);
        Assert.Equal("/", (await SignInAsync(served, "Anna", Password, next: "//elsewhere.invalid/")).Headers.Location?.OriginalString);
        await served.StopAsync();
        await served.StartAsync();
        Assert.Equal("anna", (string?)(await served.GetAsync("/api/plant"))["user"]);
        AccountFile.Save(served.AccountsFile, []);
        Assert.Equal(HttpStatusCode.Unauthorized, (await served.Http.GetAsync("/api/plant", Token)).StatusCode);
    }

    [Fact]
    public async Task After_five_failed_sign_ins_even_the_right_password_is_refused()
    {
        await using var served = new ServedPlant();
        served.AddAccount("anna", Role.Operator);
        await served.StartAsync();

        for (var i = 0; i < SignInLimit.PerNameAndAddress; i++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await SignInAsync(served, "anna", new string('x', Account.LongestPassword + 1))).StatusCode);
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await SignInAsync(served, "anna", Password)).StatusCode);
    }

    [Fact]
    public void The_limit_on_sign_ins_spares_other_addresses_and_passes_with_time()
    {
        var clock = new FakeTimeProvider();
        var limit = new SignInLimit(clock);

        Assert.Equal(SignInLimit.PerNameAndAddress, Enumerable.Range(0, 20).Count(_ => limit.TryBegin("anna", IPAddress.Loopback)));
        Assert.True(limit.TryBegin("anna", IPAddress.IPv6Loopback));
        clock.Advance(SignInLimit.Window);
        Assert.True(limit.TryBegin("anna", IPAddress.Loopback));
    }

    [Fact]
    public async Task Foreign_host_names_and_other_sites_are_refused_on_loopback_without_accounts()
    {
        await using var served = await new ServedPlant().StartAsync();
        var alarm = await served.RaiseAsync("belt-fire");
        async Task<int> StatusAsync(HttpMethod method, string path, string header, string value) =>
            (int)(await served.Http.SendAsync(new HttpRequestMessage(method, path) { Headers = { { header, value } } }, Token)).StatusCode;

        Assert.Equal(400, await StatusAsync(HttpMethod.Get, "/api/plant", "Host", "elsewhere.invalid"));
        Assert.Equal(200, await StatusAsync(HttpMethod.Get, "/api/plant", "Host", $"localhost:{served.Port}"));
        Assert.Equal(403, await StatusAsync(HttpMethod.Get, "/api/plant", "Sec-Fetch-Site", "cross-site"));
        Assert.Equal(403, await StatusAsync(HttpMethod.Post, "/_blazor/negotiate", "Origin", "http://elsewhere.invalid"));
        Assert.Equal(403, await StatusAsync(HttpMethod.Post, $"/api/alarms/{alarm.Id}/acknowledge", "Origin", "null"));
        Assert.Equal(403, await StatusAsync(HttpMethod.Post, $"/api/alarms/{alarm.Id}/acknowledge", "Origin", $"http://127.0.0.1:{served.Port + 1}"));
        Assert.Equal(AlarmState.Unacknowledged, served.Desk.Alarms[0].State);
        Assert.Equal(204, await StatusAsync(HttpMethod.Post, $"/api/alarms/{alarm.Id}/acknowledge", "Origin", $"http://127.0.0.1:{served.Port}"));
    }

    [Theory]
    [InlineData("listen: \"http://127.0.0.1", "listen: \"http://0.0.0.0")]
    [InlineData("web: {", "web: { hosts: [twin.invalid],")]
    public async Task A_service_that_other_machines_can_reach_does_not_start_without_accounts(string before, string after)
    {
        await using var served = new ServedPlant(edit: yaml => yaml.Replace(before, after, StringComparison.Ordinal));

        // Only opened, so that nothing listens off loopback even if the refusal were missing.
        var refusal = Assert.Throws<InputException>(() => TwinService.Open(ServiceConfig.Load(served.ConfigFile), new ServiceOptions()));

        Assert.Contains("pellettwin user add", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("certificate: twin.pem, key: twin.key")]
    [InlineData("certificate: twin.pfx, key-password: secret")]
    public async Task It_serves_HTTPS_with_the_configured_certificate(string keys)
    {
        await using var served = new ServedPlant(edit: yaml => yaml.Replace("listen: \"http:", $"{keys}, listen: \"https:", StringComparison.Ordinal));
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(Start.AddYears(-1), Start.AddYears(50));
        served.Folder.Write("twin.pem", certificate.ExportCertificatePem());
        served.Folder.Write("twin.key", key.ExportPkcs8PrivateKeyPem());
        await File.WriteAllBytesAsync(served.Folder.Path("twin.pfx"), certificate.Export(X509ContentType.Pkcs12, "secret"), Token);
        await served.StartAsync();

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false, ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown?.Thumbprint == certificate.Thumbprint });

        Assert.Contains("line1", await client.GetStringAsync($"https://127.0.0.1:{served.Port}/api/lines", Token), StringComparison.Ordinal);
    }

    private static Task<HttpResponseMessage> SignInAsync(ServedPlant served, string name, string password, string next = "/") =>
        served.Http.PostAsync("/sign-in", new FormUrlEncodedContent([new("name", name), new("password", password), new("next", next)]), Token);
}
