using System.Net;
using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Access;

/// <summary>The <c>web</c> section: who may reach the service, and how.</summary>
/// <param name="Listen">Where it listens.</param>
/// <param name="Hosts">The names it answers to, besides the machine's own.</param>
/// <param name="PublicUrl">The screen's address for links in notifications.</param>
/// <param name="AccountsFile">Need not exist.</param>
/// <param name="Certificate">Null without HTTPS.</param>
internal sealed record WebSettings(Uri Listen, IReadOnlyList<string> Hosts, Uri? PublicUrl, string AccountsFile, ServerCertificate? Certificate)
{
    public bool ListensOnLoopback => IsLoopback(Listen.Host);

    /// <summary>Other machines reach it, directly or through a proxy on this one.</summary>
    public bool NeedsAccounts => !ListensOnLoopback || !Hosts.All(IsLoopback);

    public static WebSettings Read(Setting root, Uri listen, string storageDirectory)
    {
        var web = root.Optional("web");
        var publicUrl = web?.Optional("public-url") is { } url ? ReadUrl(url) : null;
        var named = web?.Optional("hosts") is { } hosts ? (hosts.IsList ? hosts.Items() : [hosts]).Select(ReadHost) : [];
        return new WebSettings(
            listen,
            [listen.IdnHost, .. publicUrl is null ? named : named.Append(publicUrl.IdnHost)],
            publicUrl,
            web?.Optional("accounts")?.FilePath() ?? Path.Combine(storageDirectory, "accounts.json"),
            web is null ? null : ServerCertificate.Read(web, listen));
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Throws unless the accounts can be read, and there are some if they are needed.</summary>
    public void VerifyAccounts(string configFile)
    {
        if (AccountFile.Load(AccountsFile).Count == 0 && NeedsAccounts)
        {
            var why = ListensOnLoopback ? $"answers to the name {Hosts.First(host => !IsLoopback(host))}" : $"listens on {Listen.Authority}";
            throw InputException.In(
                configFile,
                $"web: a service that {why} can be reached from other machines, so it needs accounts, and {AccountsFile} has none. "
                + $"Add one with: pellettwin user add NAME --role engineer --config {configFile}");
        }
    }

    private static string ReadHost(Setting setting) => Uri.CheckHostName(setting.Text()) != UriHostNameType.Unknown
        ? setting.Text()
        : throw setting.Error($"'{setting.Text()}' is not a host name. Write it without scheme or port, as in twin.example.com.");

    private static Uri ReadUrl(Setting setting) => Uri.TryCreate(setting.Text(), UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" }
        ? url
        : throw setting.Error($"'{setting.Text()}' is not an address such as https://twin.example.com, with no path.");
}
