using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Notifiers;

internal sealed class WebhookType : INotifierType
{
    public string Name => "webhook";

    public INotifier Read(Setting section) => new WebhookNotifier(
        section.Required("url"),
        section.Optional("token") is { } token ? Secret.Read(token) : null,
        section.Optional("timeout")?.Duration(TimeSpan.FromMilliseconds(100), TimeSpan.FromMinutes(10)) ?? TimeSpan.FromSeconds(10));
}

/// <summary>Posts JSON. Chat services put their key in the URL, so it is a secret, and messages name only its host.</summary>
internal sealed class WebhookNotifier(Setting urlSetting, Secret? token, TimeSpan timeout) : INotifier
{
    // A redirect would turn the POST into a GET, and report success for an alarm that nobody got.
    private static readonly HttpClient Http = new(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly Secret url = Secret.Read(urlSetting);

    public void VerifyPrerequisites()
    {
        Url();
        token?.Reveal();
    }

    public async Task<string?> SendAsync(Notification notification, TimeProvider clock, CancellationToken cancellation)
    {
        var receiver = new Endpoint(Url(), timeout);
        using var request = new HttpRequestMessage(HttpMethod.Post, receiver.Url) { Content = new StringContent(Serialise(notification), Encoding.UTF8, "application/json") };
        request.Headers.Authorization = token is null ? null : new("Bearer", token.Reveal().Trim());
        request.Headers.Add("Idempotency-Key", notification.Id.ToString());
        using var response = await receiver.AskAsync(deadline => Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline), clock, cancellation);
        var answer = $"{receiver.Url.Authority} answered {(int)response.StatusCode} {response.StatusCode}.";
        return response.StatusCode switch
        {
            _ when response.IsSuccessStatusCode => null,
            HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnsupportedMediaType or HttpStatusCode.UnprocessableEntity => answer,
            < HttpStatusCode.InternalServerError and not HttpStatusCode.TooManyRequests => throw new LinkException($"{answer} Check the url and the token."),
            _ => throw new LinkException(answer),
        };
    }

    private static string Serialise(Notification notification)
    {
        // Chat services show `text`, and read <...> in it as a link or a mention.
        var text = new StringBuilder($"{notification.Subject()}\n{notification.Body()}").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
        var body = JsonSerializer.SerializeToNode(notification, Json)!;
        body["text"] = text.ToString();
        return body.ToJsonString();
    }

    private Uri Url() => Uri.TryCreate(url.Reveal().Trim(), UriKind.Absolute, out var address) && address is { Scheme: "http" or "https", UserInfo: "" }
        ? address
        : throw urlSetting.Error("expected an address that starts with https:// or http://, with no user name or password in it.");
}
