using System.Net.Sockets;

namespace PelletTwin.Adapters.Sources;

/// <summary>A connection failed or was refused. The message says why and what to check, and holds no secret.</summary>
internal sealed class LinkException(string message, Exception? cause = null) : IOException(message, cause)
{
    public static LinkException Silent(Uri url, TimeSpan timeout) =>
        new(FormattableString.Invariant($"{url.Authority} did not answer within {timeout.TotalSeconds:G3} s. Check that it is running, and that no firewall is in the way."));

    public static LinkException From(Exception failure, Uri url) => failure as LinkException ?? new(Explain(failure.GetBaseException(), url), failure);

    public static bool IsHangUp(Exception cause) => cause is EndOfStreamException
        or SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown or SocketError.NotConnected };

    private static string Explain(Exception cause, Uri url) => (cause as SocketException)?.SocketErrorCode switch
    {
        SocketError.ConnectionRefused => $"nothing is listening at {url.Authority}. Check the address and port, and that the server is running.",
        SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => $"the name '{url.Host}' is not known on this network. Check its spelling, or use its IP address.",
        SocketError.HostUnreachable or SocketError.NetworkUnreachable or SocketError.TimedOut => $"{url.Host} cannot be reached. Check the address, the cable and the firewall.",
        _ when IsHangUp(cause) => $"{url.Authority} closed the connection.",
        _ when cause is InvalidDataException => cause.Message,
        _ => $"the connection to {url.Authority} failed: {cause.Message}",
    };
}
