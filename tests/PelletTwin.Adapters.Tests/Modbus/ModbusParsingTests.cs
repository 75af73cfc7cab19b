using System.Net;
using System.Net.Sockets;
using CsCheck;
using PelletTwin.Adapters.Modbus;
using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Tests.Modbus;

public sealed class ModbusParsingTests
{
    private const ushort Transaction = 0x1234;
    private const int HeadBytes = 9;

    private static readonly ReadRequest Request = new(7, new RegisterAddress(RegisterTable.Input, 0x0102), 2);
    private static readonly byte[] Reply = Convert.FromHexString("12340000000707040441B8729B");

    [Theory]
    [InlineData("float32", "ABCD", "41B8729B", 23.05596)]
    [InlineData("float32", "CDAB", "729B41B8", 23.05596)]
    [InlineData("float32", "BADC", "B8419B72", 23.05596)]
    [InlineData("float32", "DCBA", "9B72B841", 23.05596)]
    [InlineData("float32", "ABCD", "729B41B8", 6.15035e30)]
    [InlineData("float64", "ABCD", "400921FB54442D18", Math.PI)]
    [InlineData("float64", "CDAB", "2D18544421FB4009", Math.PI)]
    [InlineData("float64", "DCBA", "182D4454FB210940", Math.PI)]
    [InlineData("int16", "ABCD", "FFA9", -87)]
    [InlineData("uint16", "BADC", "A9FF", 65449)]
    [InlineData("int32", "CDAB", "FFFEFFFF", -2)]
    [InlineData("uint32", "ABCD", "FFFFFFFF", 4294967295)]
    [InlineData("int64", "ABCD", "FFFFFFFFFFFFFFFE", -2)]
    [InlineData("uint64", "CDAB", "0000000000010000", 4294967296)]
    public void Fixed_bytes_give_the_known_value(string type, string order, string sent, double expected)
    {
        var format = RegisterFormat.Read(SettingsFile.Parse($"{{ data-type: {type}, word-order: {order} }}", "plant.yaml"), sourceOrder: null);

        Assert.Equal(expected, format.Decode(Convert.FromHexString(sent)), tolerance: 2e-6 * Math.Abs(expected));
    }

    [Fact]
    public void A_request_has_the_standards_bytes() => Assert.Equal("123400000006070401020002", Convert.ToHexString(Request.Encode(Transaction)));

    [Fact]
    public async Task No_change_to_a_replys_head_and_no_cut_lets_registers_through()
    {
        Assert.Equal(Reply[HeadBytes..], await RegistersAsync(Reply));
        foreach (var (at, mask) in Enumerable.Range(0, HeadBytes).SelectMany(at => Enumerable.Range(1, 255).Select(mask => (at, (byte)mask))))
        {
            var changed = Reply.ToArray();
            changed[at] ^= mask;
            Assert.Null(await RegistersAsync(changed));
        }

        for (var length = 0; length < Reply.Length; length++)
        {
            Assert.Null(await RegistersAsync(Reply[..length]));
        }
    }

    [Fact]
    public Task Random_bytes_after_any_part_of_a_reply_are_refused_unless_the_head_is_whole() =>
        Gen.Select(Gen.Int[0, Reply.Length], Gen.Byte.Array[0, 300]).SampleAsync(
            async (kept, noise) =>
            {
                byte[] bytes = [.. Reply[..kept], .. noise];
                var isWhole = bytes.Length >= Reply.Length && bytes.AsSpan().StartsWith(Reply.AsSpan(0, HeadBytes));
                Assert.Equal(isWhole ? bytes[HeadBytes..Reply.Length] : null, await RegistersAsync(bytes));
            },
            iter: 20_000,
            threads: 1);

    [Fact]
    public async Task Malformed_replies_and_hang_ups_are_survived_and_the_good_block_carries_on()
    {
        using var device = new TcpListener(IPAddress.Loopback, 0);
        device.Start();
        var serving = AnswerOnceForEachConnectionAsync(device);
        await using var twin = new RunningSource(
            $"type: modbus, url: '{device.LocalEndpoint}', poll: 20 ms", "address: 40001, data-type: uint16", "address: 30001, data-type: uint16").Start();

        await twin.Until(() => twin.Status.Malformed >= 3 && twin.GoodValues(1).Count >= 3);

        Assert.Empty(twin.ReadingsOf(0));
        Assert.Contains("wrong length", await twin.ProblemOfAsync(0));
        Assert.Equal([42], twin.GoodValues(1).Distinct());
        Assert.False(serving.IsCompleted);
    }

    // Input registers get a proper reply, and holding registers one that claims to be 64 kB long.
    private static async Task AnswerOnceForEachConnectionAsync(TcpListener device)
    {
        while (true)
        {
            using var client = await device.AcceptTcpClientAsync();
            var asked = new byte[12];
            await client.GetStream().ReadExactlyAsync(asked);
            await client.GetStream().WriteAsync((byte[])[.. asked[..4], (byte)(asked[7] == 4 ? 0 : 0xFF), 5, .. asked[6..8], 2, 0, 42]);
        }
    }

    // Any exception but these two fails the test.
    private static async Task<byte[]?> RegistersAsync(byte[] bytes)
    {
        try
        {
            return (await Request.ReadReplyAsync(new MemoryStream(bytes), Transaction, CancellationToken.None)).Registers;
        }
        catch (Exception refused) when (refused is InvalidDataException or EndOfStreamException)
        {
            return null;
        }
    }
}
