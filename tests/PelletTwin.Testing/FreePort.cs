using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace PelletTwin.Testing;

/// <summary>Loopback ports that stay free while a test's server is down.</summary>
internal static class FreePort
{
    // Below the range from which the system picks ports for outgoing connections.
    private const int First = 20_000;
    private const int Count = 10_000;

    private static readonly ConcurrentBag<FileStream> Claims = [];
    private static int cursor = Environment.ProcessId % 100 * 100;

    public static int Next()
    {
        for (var tries = 0; tries < Count; tries++)
        {
            var port = First + (Interlocked.Increment(ref cursor) % Count);
            if (TryClaim(port))
            {
                return port;
            }
        }

        throw new InvalidOperationException("No loopback port is free.");
    }

    // The lock file keeps the port from other test processes until this one ends.
    private static bool TryClaim(int port)
    {
        try
        {
            var folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"pellettwin-ports-{Environment.UserName}"));
            Claims.Add(File.Open(Path.Combine(folder.FullName, $"{port}"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (Exception taken) when (taken is IOException or SocketException)
        {
            return false;
        }
    }
}
