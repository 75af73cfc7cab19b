using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Service.Access;

/// <summary>HTTPS, accounts and the guards that every request passes first.</summary>
internal sealed partial class AccessFeature : IServiceFeature
{
    private const int LargestRequestBytes = 1 << 20;
    private static readonly TimeSpan SessionLength = TimeSpan.FromDays(30);

    private ServiceConfig config = null!;

    public int Order => -100;

    public WebSettings Web { get; private set; } = null!;

    public void Read(Setting root, ServiceConfig config) => (this.config, Web) = (config, WebSettings.Read(root, config.Listen, config.Storage.Directory));

    public void AddServices(WebApplicationBuilder builder)
    {
        Web.VerifyAccounts(config.File);
        builder.WebHost.ConfigureKestrel(kestrel => (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, LargestRequestBytes));
        if (Web.Certificate?.Load() is var (own, chain))
        {
            builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(
                kestrel => kestrel.ConfigureHttpsDefaults(https => (https.ServerCertificate, https.ServerCertificateChain) = (own, chain)));
        }

        builder.Services.AddSingleton(services => new Accounts(Web.AccountsFile, Web.NeedsAccounts, services.GetRequiredService<ILogger<Accounts>>()));
        builder.Services.AddSingleton<SignInLimit>();
        AddSessions(builder);
    }

    public void Use(WebApplication app)
    {
        if (!Web.ListensOnLoopback && Web.Certificate is null)
        {
            LogUnencrypted(app.Logger);
        }

        app.Use(new RequestGuard(Web).InvokeAsync);
        app.UseAuthentication();
        app.Use(new AccessGate(app.Services.GetRequiredService<Accounts>()).InvokeAsync);
    }

    public void Map(WebApplication app) => SignInEndpoints.Map(app);

    private void AddSessions(WebApplicationBuilder builder)
    {
        // The keys are kept so that a restart signs nobody out. Their folder's permissions protect them, which the key manager would warn of.
        var folder = Path.Combine(config.Storage.Directory, "session-keys");
        var keys = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        builder.Services.AddDataProtection().SetApplicationName("PelletTwin").PersistKeysToFileSystem(keys);
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
        builder.Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(options =>
        {
            // Browsers share cookies between the ports of one machine.
            options.Cookie.Name = $"pellettwin-{Web.Listen.Port}";
            options.Cookie.SecurePolicy = Web.PublicUrl?.Scheme == Uri.UriSchemeHttps ? CookieSecurePolicy.Always : CookieSecurePolicy.SameAsRequest;
            options.ExpireTimeSpan = SessionLength;
        });
    }

    [LoggerMessage(LogLevel.Warning, "Passwords and tokens cross the network unencrypted. Give web.certificate and listen on https://, unless a proxy does that.")]
    private static partial void LogUnencrypted(ILogger log);
}
