using System.Net.Sockets;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.Modbus;

/// <summary>Asks one question at a time. Any failure ends the connection, so a late reply can never be taken for a later one.</summary>
internal sealed class ModbusClient(Endpoint endpoint, TimeProvider clock) : IDisposable
{
    private TcpClient? connection;
    private ushort transaction;

    /// <summary>Throws <see cref="LinkException"/>, whose cause is an <see cref="InvalidDataException"/> if the reply was malformed.</summary>
    public async Task<ReadReply> ReadAsync(ReadRequest request, CancellationToken cancellation)
    {
        var isReused = connection is not null;
        var tcp = connection ??= new TcpClient { NoDelay = true };
        try
        {
            return await endpoint.AskAsync(token => ExchangeAsync(tcp, isReused, request, ++transaction, token), clock, cancellation);
        }
        catch (LinkException failure)
        {
            Dispose();

            // Many meters hang up on a connection that has been idle.
            if (isReused && failure.InnerException is IOException or InvalidOperationException)
            {
                return await ReadAsync(request, cancellation);
            }

            throw;
        }
    }

    public void Dispose()
    {
        connection?.Dispose();
        connection = null;
    }

    private async Task<ReadReply> ExchangeAsync(TcpClient tcp, bool isOpen, ReadRequest request, ushort id, CancellationToken cancellation)
    {
        if (!isOpen)
        {
            await tcp.ConnectAsync(endpoint.Url.IdnHost, endpoint.Url.Port, cancellation);
        }

        await tcp.GetStream().WriteAsync(request.Encode(id), cancellation);
        return await request.ReadReplyAsync(tcp.GetStream(), id, cancellation);
    }
}
