namespace PelletTwin.Service.Access;

/// <summary>A request that cannot be done, with its HTTP status. The screen and the API both show the message as it is.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    public static RefusalException Invalid(string message) => new(StatusCodes.Status400BadRequest, message);

    public static RefusalException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    public static RefusalException Conflict(string message) => new(StatusCodes.Status409Conflict, message);

    public Task WriteAsync(HttpContext context) => Results.Problem(Message, statusCode: status).ExecuteAsync(context);
}
