using System.Text.Json;
using System.Text.RegularExpressions;
using PelletTwin.Input;
using PelletTwin.Service.Access;

namespace PelletTwin.Service.Api;

/// <summary>Turns the failures that a user can cause or cure into a status and a message (RFC 9457).</summary>
internal static partial class ApiErrors
{
    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure) when (!context.Response.HasStarted && Explain(failure) is { } refusal)
        {
            await refusal.WriteAsync(context);
        }
    }

    /// <summary>Null for a fault of the program's own.</summary>
    public static RefusalException? Explain(Exception failure) => failure switch
    {
        RefusalException refusal => refusal,
        InputException => RefusalException.Invalid(failure.Message),
        BadHttpRequestException { InnerException: JsonException json } => RefusalException.Invalid(
            $"The body cannot be used: {TypeName().Replace(json.Message, "the request")} See /openapi/v1.json."),
        BadHttpRequestException bad => new RefusalException(bad.StatusCode, bad.Message),
        IOException => new RefusalException(StatusCodes.Status503ServiceUnavailable, failure.Message),
        _ => null,
    };

    [GeneratedRegex(@"(type )?'?PelletTwin\.[\w.+]*\w'?")]
    private static partial Regex TypeName();
}
