using PelletTwin.Input.Settings;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PelletTwin.Adapters.Modbus;

/// <summary>How a number lies in registers. In a word order, A is the most significant byte, and the letters are in the order sent.</summary>
internal sealed record RegisterFormat(RegisterFormat.DataType Type, string WordOrder)
{
    private static readonly DataType[] Types =
    [
        new("int16", 1, bytes => ReadInt16BigEndian(bytes)),
        new("uint16", 1, bytes => ReadUInt16BigEndian(bytes)),
        new("int32", 2, bytes => ReadInt32BigEndian(bytes)),
        new("uint32", 2, bytes => ReadUInt32BigEndian(bytes)),
        new("int64", 4, bytes => ReadInt64BigEndian(bytes)),
        new("uint64", 4, bytes => ReadUInt64BigEndian(bytes)),
        new("float32", 2, bytes => ReadSingleBigEndian(bytes)),
        new("float64", 4, bytes => ReadDoubleBigEndian(bytes)),
    ];

    public static string? ReadWordOrder(Setting section) => section.Optional("word-order")?.Choice("ABCD", "CDAB", "BADC", "DCBA");

    // Neither key has a default, because a wrong guess gives a number all the same.
    public static RegisterFormat Read(Setting signal, string? sourceOrder)
    {
        var type = signal.Required("data-type").Choice(Types, type => type.Name);
        var order = ReadWordOrder(signal) ?? (type.Registers == 1 ? "ABCD" : sourceOrder) ?? throw signal.Error(
            $"a {type.Name} needs a 'word-order', here or on its source: ABCD (high word first), CDAB (low word first), BADC or DCBA. " +
            "If the manual does not say, try each with 'pellettwin check'.");
        return new RegisterFormat(type, order);
    }

    public double Decode(ReadOnlySpan<byte> sent)
    {
        var (isLowWordFirst, isLowByteFirst) = (WordOrder is "CDAB" or "DCBA", WordOrder is "BADC" or "DCBA");
        Span<byte> bytes = stackalloc byte[2 * Type.Registers];
        for (var i = 0; i < bytes.Length; i++)
        {
            var word = isLowWordFirst ? Type.Registers - 1 - i / 2 : i / 2;
            bytes[i] = sent[2 * word + (isLowByteFirst ? 1 - i % 2 : i % 2)];
        }

        return Type.FromBigEndian(bytes);
    }

    internal sealed record DataType(string Name, int Registers, Func<ReadOnlySpan<byte>, double> FromBigEndian);
}
