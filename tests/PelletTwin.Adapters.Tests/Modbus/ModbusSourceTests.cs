using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Adapters.Tests.Modbus;

public sealed class ModbusSourceTests : IAsyncLifetime
{
    private readonly ModbusServer meter = new();

    public async ValueTask InitializeAsync() => await meter.StartAsync();

    public ValueTask DisposeAsync()
    {
        meter.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Each_notation_reads_its_own_wire_address()
    {
        string[] addresses = ["40001", "40011", "400021", "'holding:30'", "'Holding: 0x28'", "30001", "300011", "'input:20'"];
        await using var twin = Source("max-gap: 0", [.. addresses.Select(address => $"address: {address}, data-type: uint16")]);

        await twin.UntilConnected();

        Assert.Equal([1000, 1010, 1020, 1030, 1040, 2000, 2010, 2020], addresses.Select((_, signal) => twin.GoodValues(signal)[0]));
    }

    [Theory]
    [InlineData("max-gap: 0", "3 0 4", "3 7 2", "4 0 2")]
    [InlineData("max-gap: 3", "3 0 9", "4 0 2")]
    [InlineData("max-registers: 3", "3 0 2", "3 2 2", "3 7 2", "4 0 2")]
    public async Task Neighbours_are_read_together_and_no_value_is_split(string keys, params string[] reads)
    {
        int[] addresses = [40003, 40008, 30001, 40001];
        await using var twin = Source(keys, [.. addresses.Select(address => $"address: {address}, data-type: uint32, word-order: ABCD")]);

        await twin.UntilConnected();

        await Eventually.True(() => meter.Reads.Count() > reads.Length);
        Assert.Equal(reads, meter.Reads.Distinct());
        Assert.Equal((1002 << 16) + 1003, twin.GoodValues(0)[0]);
    }

    [Fact]
    public async Task A_register_that_is_not_there_or_holds_no_number_is_named_and_its_neighbours_carry_on()
    {
        await meter.SetAsync(996, [0x7FC0, 0]);
        await using var twin = Source(
            "word-order: ABCD", "address: 40997, data-type: float32", "address: 40999, data-type: int16", "address: 41000, data-type: int16", "address: 41001, data-type: int16");

        await twin.UntilConnected();

        Assert.Equal((1998, 1999), (twin.GoodValues(1)[0], twin.GoodValues(2)[0]));
        Assert.Contains("not a number", await twin.ProblemOfAsync(0));
        Assert.Contains("no register at holding:1000", await twin.ProblemOfAsync(3));
        Assert.All(twin.ReadingsOf(0).Concat(twin.ReadingsOf(3)), reading => Assert.Equal(Quality.Bad, reading.Quality));
    }

    [Fact]
    public async Task A_late_reply_never_lands_under_another_blocks_signal()
    {
        await using var twin = Source("timeout: 500 ms", "address: 40001, data-type: uint16", "address: 40101, data-type: uint16");
        await twin.UntilConnected();

        await meter.DelayNextReplyAsync(TimeSpan.FromSeconds(1.5));
        await twin.Until(() => twin.Status is { IsConnected: false } or { AddressProblems.Count: > 0 } or { Connections: > 1 });
        var before = twin.GoodValues(1).Count;
        await twin.Until(() => twin.GoodValues(1).Count >= before + 5);

        Assert.Equal([1000], twin.GoodValues(0).Distinct());
        Assert.Equal([1100], twin.GoodValues(1).Distinct());
    }

    [Fact]
    public async Task A_silent_unit_behind_a_gateway_does_not_stop_the_others()
    {
        await meter.SetAsync(0, [77], unit: 2);
        await using var twin = Source("timeout: 500 ms, unit-id: 2", "address: 40001, data-type: uint16, unit-id: 9", "address: 40001, data-type: uint16");

        await twin.Until(() => twin.GoodValues(1).Count >= 2);

        Assert.Equal([77], twin.GoodValues(1).Distinct());
        Assert.Contains("unit 9 was not read", await twin.ProblemOfAsync(0));
    }

    private RunningSource Source(string keys, params string[] signals) => new RunningSource($"type: modbus, url: '{meter.Url}', poll: 20 ms, {keys}", signals).Start();
}
