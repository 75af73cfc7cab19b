using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Extensions;

namespace PelletTwin.Service.Access;

/// <summary>Refuses by default: every route needs a viewer, and every write an operator, unless it is marked anonymous.</summary>
internal sealed class AccessGate(Accounts accounts)
{
    private const string Bearer = "Bearer ";

    public static Caller CallerOf(HttpContext context) => context.Features.Get<Caller>() ?? throw new InvalidOperationException("An anonymous route has no caller.");

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            context.User = accounts.ByToken(header[Bearer.Length..].Trim()) ?? new();
        }

        var caller = accounts.Identify(context.User);
        context.Features.Set(caller);
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            await next(context);
        }
        else if (caller is null)
        {
            await TurnAwayAsync(context, next);
        }
        else if (!caller.CanWrite && IsWrite(request))
        {
            await new RefusalException(StatusCodes.Status403Forbidden, $"{caller.Name} is a viewer, and may not change anything.").WriteAsync(context);
        }
        else
        {
            await next(context);
        }
    }

    // A page's connection opens with a POST. What it then does is checked action by action.
    private static bool IsWrite(HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && !request.Path.StartsWithSegments("/_blazor");

    private static async Task TurnAwayAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.Path == "/healthz")
        {
            // Supervisors have no account. They get the status code, and no body.
            context.Response.Body = Stream.Null;
            context.Response.OnStarting(() =>
            {
                context.Response.ContentLength = 0;
                return Task.CompletedTask;
            });
            await next(context);
        }
        else if (HttpMethods.IsGet(request.Method) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal))
        {
            context.Response.Redirect(SignInEndpoints.Path + QueryString.Create("next", request.GetEncodedPathAndQuery()));
        }
        else
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            await new RefusalException(StatusCodes.Status401Unauthorized, "Sign in, or send an API token as 'Authorization: Bearer TOKEN'.").WriteAsync(context);
        }
    }
}
