using System.Net;

namespace PelletTwin.Service.Access;

/// <summary>
/// Keeps other web sites from using the operator's browser against the service, with or without accounts:
/// by a name of theirs that resolves to this machine (DNS rebinding), or by a form, script or WebSocket aimed at it.
/// </summary>
internal sealed class RequestGuard(WebSettings web)
{
    // Plotly writes style attributes, so those are allowed inline. Scripts are not.
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        if (!IsOwnHost(context.Request.Host.Host))
        {
            return RefusalException.Invalid("This service does not answer to that host name. If the name is this machine's, list it under web.hosts in the config.").WriteAsync(context);
        }

        return IsCrossSite(context.Request)
            ? new RefusalException(StatusCodes.Status403Forbidden, "Requests from other web sites are refused.").WriteAsync(context)
            : next(context);
    }

    /// <summary>Off loopback any address will do, since a router may translate it, and only a name can be rebound.</summary>
    public bool IsOwnHost(string host) =>
        WebSettings.IsLoopback(host)
        || web.Hosts.Contains(host, StringComparer.OrdinalIgnoreCase)
        || (!web.ListensOnLoopback && (IPAddress.TryParse(host, out _) || host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase)));

    private static bool IsCrossSite(HttpRequest request)
    {
        // The scheme is not compared, because a proxy in front may have ended TLS.
        if (request.Headers.Origin is [_, ..] origin
            && !(Uri.TryCreate(origin, UriKind.Absolute, out var from) && from.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        // A link from an e-mail or an intranet page may open the screen.
        var followsLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !followsLink;
    }
}
