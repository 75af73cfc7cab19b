using System.Net.Sockets;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>Where a server is, and how long it may take to answer.</summary>
internal sealed record Endpoint(Uri Url, TimeSpan Timeout)
{
    /// <summary>Reads <c>url</c> and <c>timeout</c>. A URL with no scheme gets the first of <paramref name="schemes"/>.</summary>
    public static Endpoint Read(Setting section, params (string Name, int Port)[] schemes)
    {
        var timeout = section.Optional("timeout")?.Duration(TimeSpan.FromMilliseconds(100), TimeSpan.FromMinutes(10)) ?? TimeSpan.FromSeconds(10);
        var setting = section.Required("url");
        var text = setting.Text();
        if (text.Contains('@', StringComparison.Ordinal))
        {
            throw setting.Error("keep the user name and password out of the URL, which is shown in logs. Use the keys 'username' and 'password'.");
        }

        var complete = text.Contains("://", StringComparison.Ordinal) ? text : $"{schemes[0].Name}://{text}";
        if (!Uri.TryCreate(complete, UriKind.Absolute, out var url) || url.Host.Length == 0 || schemes.All(scheme => scheme.Name != url.Scheme))
        {
            throw setting.Error($"'{text}' is not an address such as {schemes[0].Name}://plant-server:{schemes[0].Port}. It may start with {string.Join(" or ", schemes.Select(scheme => scheme.Name + "://"))}.");
        }

        return new Endpoint(url.Port > 0 ? url : new UriBuilder(url) { Port = schemes.First(scheme => scheme.Name == url.Scheme).Port }.Uri, timeout);
    }

    /// <summary>Runs one exchange with the server. Silence and every other failure become a <see cref="LinkException"/>.</summary>
    public async Task<T> AskAsync<T>(Func<CancellationToken, Task<T>> exchange, TimeProvider clock, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(Timeout, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        try
        {
            return await exchange(either.Token).WaitAsync(either.Token);
        }
        catch (Exception failure) when (failure is not Input.InputException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw deadline.IsCancellationRequested ? LinkException.Silent(Url, Timeout) : LinkException.From(failure, Url);
        }
    }

    public Task AskAsync(Func<CancellationToken, Task> exchange, TimeProvider clock, CancellationToken cancellation) => AskAsync(
        async token =>
        {
            await exchange(token);
            return true;
        },
        clock,
        cancellation);

    /// <summary>Throws <see cref="LinkException"/> unless the port accepts a connection.</summary>
    public async Task ReachAsync(TimeProvider clock, CancellationToken cancellation)
    {
        using var tcp = new TcpClient();
        await AskAsync(token => tcp.ConnectAsync(Url.IdnHost, Url.Port, token).AsTask(), clock, cancellation);
    }

    public override string ToString() => Url.ToString().TrimEnd('/');
}
