using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace PelletTwin.Service.Access;

/// <summary>The sign-in form. It needs no antiforgery token, since <see cref="RequestGuard"/> refuses other sites' posts.</summary>
internal static partial class SignInEndpoints
{
    public const string Path = "/sign-in";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var open = routes.MapGroup("").AllowAnonymous().DisableAntiforgery().ExcludeFromDescription();
        open.MapGet(Path, (Accounts accounts, string? next) => accounts.IsProtected ? Form(next, null, StatusCodes.Status200OK) : Results.LocalRedirect("/"));
        open.MapPost(Path, SignInAsync);
        open.MapPost("/sign-out", async (HttpContext context, Accounts accounts) =>
        {
            accounts.SignOut(context.User);
            await context.SignOutAsync();
            return Results.LocalRedirect(Path);
        });
    }

    private static async Task<IResult> SignInAsync(
        HttpContext context, Accounts accounts, SignInLimit limit, ILogger<Accounts> log, [FromForm] string name = "", [FromForm] string password = "", [FromForm] string? next = null)
    {
        var address = context.Connection.RemoteIpAddress;
        if (!limit.TryBegin(name.Trim(), address))
        {
            return Form(next, $"Too many failed attempts. Try again in {SignInLimit.Window.TotalMinutes} minutes.", StatusCodes.Status429TooManyRequests);
        }

        if (password.Length > Account.LongestPassword || accounts.SignIn(name.Trim(), password) is not { } user)
        {
            LogFailure(log, address);
            return Form(next, "The name or the password is wrong.", StatusCodes.Status401Unauthorized);
        }

        limit.Succeeded(name.Trim(), address);
        await context.SignInAsync(user, new AuthenticationProperties { IsPersistent = true });
        return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(next) && next.All(char.IsAscii) ? next : "/");
    }

    private static RazorComponentResult<SignInPage> Form(string? next, string? problem, int status) => new(new { Next = next, Problem = problem }) { StatusCode = status };

    // The name stays out of the log: people type their password there by mistake.
    [LoggerMessage(LogLevel.Warning, "A sign-in from {Address} failed.")]
    private static partial void LogFailure(ILogger log, System.Net.IPAddress? address);
}
