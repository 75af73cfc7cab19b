using System.Buffers.Binary;

namespace PelletTwin.Adapters.Modbus;

/// <summary>The registers' bytes, or else the exception code with which the device refused.</summary>
internal sealed record ReadReply(byte[]? Registers, byte Refusal = 0);

/// <summary>One read, framed as in the Modbus Application Protocol 1.1b3 (functions 3 and 4) behind the 7-byte header of Modbus TCP.</summary>
internal readonly record struct ReadRequest(byte Unit, RegisterAddress First, int Count)
{
    public const int MostRegisters = 125;

    private const int RefusedBit = 0x80;

    public byte[] Encode(ushort transaction) =>
        [(byte)(transaction >> 8), (byte)transaction, 0, 0, 0, 6, Unit, (byte)First.Table, (byte)(First.Offset >> 8), (byte)First.Offset, 0, (byte)Count];

    /// <summary>Throws <see cref="InvalidDataException"/> for anything but the answer to this very request. The stream is then of no more use.</summary>
    public async Task<ReadReply> ReadReplyAsync(Stream stream, ushort transaction, CancellationToken cancellation)
    {
        // The header, the function, and then a byte count or an exception code.
        var head = new byte[9];
        await stream.ReadExactlyAsync(head, cancellation);
        int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(head.AsSpan(at));
        Expect(Word(2) == 0, "is not Modbus TCP. Check the port, and that a gateway is not set to RTU over TCP");
        Expect(Word(0) == transaction && head[6] == Unit && (head[7] & ~RefusedBit) == (byte)First.Table, "belongs to another request");
        if ((head[7] & RefusedBit) != 0)
        {
            Expect(Word(4) == 3, "has the wrong length");
            return new ReadReply(null, head[8]);
        }

        Expect(head[8] == 2 * Count && Word(4) == 3 + 2 * Count, "has the wrong length");
        var registers = new byte[2 * Count];
        await stream.ReadExactlyAsync(registers, cancellation);
        return new ReadReply(registers);
    }

    public string Explain(byte refusal) => refusal switch
    {
        1 => "the device does not have this kind of register. Try input registers in place of holding ones, or the reverse.",
        2 or 3 => $"the device has no register at {First}, or not {Count} in a row. Check the address and the data type. Manuals often count from 1, where the wire counts from 0.",
        6 => "the device is busy. Make 'poll' longer.",
        10 or 11 => $"the gateway cannot reach unit {Unit}. Check 'unit-id', and the serial line.",
        _ => $"the device reports a failure (exception {refusal}).",
    };

    private static void Expect(bool isSo, string otherwise)
    {
        if (!isSo)
        {
            throw new InvalidDataException($"the device's reply {otherwise}.");
        }
    }
}
