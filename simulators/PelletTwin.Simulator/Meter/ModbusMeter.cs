using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace PelletTwin.Simulator.Meter;

/// <summary>A read-only Modbus TCP device on loopback. Reading n is a 32-bit float at register 2n, high word first, in both tables.</summary>
internal sealed class ModbusMeter : IDisposable
{
    private const int HeaderBytes = 7;
    private const int MostRegistersPerRead = 125;
    private const byte IllegalFunction = 1;
    private const byte IllegalAddress = 2;

    private readonly TcpListener listener;
    private volatile byte[] registers = [];

    /// <exception cref="IOException">The port is taken.</exception>
    public ModbusMeter(int port)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException failure)
        {
            throw new IOException($"cannot listen on port {port}: {failure.Message}. Choose another with --port.", failure);
        }
    }

    /// <summary>The Modicon number of a reading's first holding register.</summary>
    public static int RegisterOf(int reading) => 40001 + 2 * reading;

    public void Show(IReadOnlyList<double> readings)
    {
        var bytes = new byte[sizeof(float) * readings.Count];
        foreach (var (i, value) in readings.Index())
        {
            BinaryPrimitives.WriteSingleBigEndian(bytes.AsSpan(sizeof(float) * i), (float)value);
        }

        registers = bytes;
    }

    public async Task ServeAsync(CancellationToken cancellation)
    {
        while (true)
        {
            // A client that hangs up, or talks nonsense, ends only its own conversation.
            _ = ConverseAsync(await listener.AcceptTcpClientAsync(cancellation), cancellation);
        }
    }

    public void Dispose() => listener.Dispose();

    private async Task ConverseAsync(TcpClient client, CancellationToken cancellation)
    {
        using var connection = client;
        var (stream, header) = (client.GetStream(), new byte[HeaderBytes]);
        while (true)
        {
            await stream.ReadExactlyAsync(header, cancellation);
            var request = new byte[Math.Max(1, header[5] - 1)];
            await stream.ReadExactlyAsync(request, cancellation);
            var reply = Answer(request);
            await stream.WriteAsync((byte[])[.. header[..4], 0, (byte)(reply.Length + 1), header[6], .. reply], cancellation);
        }
    }

    private byte[] Answer(byte[] request)
    {
        byte[] Refuse(byte reason) => [(byte)(request[0] | 0x80), reason];
        if (request is not [3 or 4, var high, var low, var countHigh, var countLow])
        {
            return Refuse(IllegalFunction);
        }

        var (shown, first, count) = (registers, high << 8 | low, countHigh << 8 | countLow);
        return count is > 0 and <= MostRegistersPerRead && 2 * (first + count) <= shown.Length
            ? [request[0], (byte)(2 * count), .. shown.AsSpan(2 * first, 2 * count)]
            : Refuse(IllegalAddress);
    }
}
