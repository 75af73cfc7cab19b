using PelletTwin.Adapters.OpcUa;
using PelletTwin.Adapters.Tests.Sources;

namespace PelletTwin.Adapters.Tests.OpcUa;

public sealed class OpcUaServerQuirkTests
{
    private static readonly DateTimeOffset Now = new(2026, 1, 5, 8, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task After_a_restart_nodes_are_found_late_at_a_new_index_past_a_decoy_and_the_missing_one_is_named()
    {
        using var plc = new OpcUaServer();
        await plc.StartAsync();
        await plc.SetAsync(new() { ["a"] = new { value = 1 }, ["gone"] = new { value = 1 } });
        await using var twin = new RunningSource(
            $"{plc.Keys}, sampling: 50 ms", $"address: '{OpcUaServer.AddressOf("a")}'", "address: 'ns=2;s=a'", $"address: '{OpcUaServer.AddressOf("gone")}'").Start();
        await twin.UntilConnected();
        Assert.Contains($"For ns=2;s=a, write {OpcUaServer.AddressOf("a")}", twin.Status.Advice["namespace"]);

        plc.Namespaces = ["urn:test:newcomer"];
        await plc.RestartAsync();
        await plc.SetAsync("a", 666, "urn:test:newcomer");
        Assert.Contains("has no namespace", await twin.ProblemOfAsync(0));
        await plc.SetAsync("a", 2);

        await Task.WhenAll(twin.UntilValue(0, 2), twin.UntilValue(1, 2));
        await twin.Until(() => twin.Status.AddressProblems.GetValueOrDefault(twin.Signals[2], "").Contains("no such node", StringComparison.Ordinal));
        Assert.DoesNotContain(666, twin.GoodValues(0).Concat(twin.GoodValues(1)));
    }

    [Fact]
    public async Task A_small_plc_with_a_wrong_clock_and_short_tokens_is_read_whole_and_on_our_clock()
    {
        var limits = new { maxMonitoredItems = 3, maxMonitoredItemsPerSubscription = 3, operationLimits = new { maxNodesPerRead = 2, maxMonitoredItemsPerCall = 1 } };
        using var plc = new OpcUaServer { ClockOffset = TimeSpan.FromHours(-17), Options = new() { ["serverCapabilities"] = limits, ["defaultSecureTokenLifetime"] = 10_000 } };
        await plc.StartAsync();
        var names = Enumerable.Range(0, 7).Select(i => $"n{i}").ToList();
        await using var twin = new RunningSource($"{plc.Keys}, sampling: 100 ms, repeat: 1 h", [.. names.Select(name => $"address: '{OpcUaServer.AddressOf(name)}'")]).Start();
        await twin.UntilConnected();
        var tokenEnd = DateTimeOffset.UtcNow.AddSeconds(10);

        for (var value = 0; value < 3 || DateTimeOffset.UtcNow < tokenEnd; value++)
        {
            await plc.SetAsync(names.ToDictionary(name => name, object (_) => new { value }));
            await Task.WhenAll(names.Select((_, signal) => twin.UntilValue(signal, value)));
        }

        Assert.Equal(-17, twin.Status.ClockSkew!.Value.TotalHours, tolerance: 0.01);
        Assert.All(twin.Deliveries, delivery => Assert.All(delivery.Readings, reading => Assert.InRange((delivery.Received - reading.Time)?.TotalSeconds ?? 0, -1, 15)));
        Assert.Equal((1, 0), (twin.Status.Connections, twin.Status.AddressProblems.Count));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(-17)]
    [InlineData(-120_000)]
    public void A_source_time_is_moved_onto_our_clock_unless_it_is_unlikely(int hoursAhead)
    {
        var (clock, theirs) = (new ServerClock(Timestamps.Corrected, TimeSpan.FromSeconds(10)), (double)Now.AddHours(hoursAhead).ToUnixTimeMilliseconds());

        clock.Compare(theirs, Now.AddMilliseconds(-5), Now.AddMilliseconds(5));
        clock.Compare(theirs + 900, Now, Now);

        Assert.Equal(TimeSpan.FromHours(hoursAhead), clock.Skew);
        Assert.Equal(Now.AddSeconds(-2), clock.Stamp(theirs - 2000, previous: Now.AddSeconds(-3), Now));
        Assert.Null(clock.Stamp(theirs - 2000, previous: Now.AddSeconds(-1), Now));
        Assert.All(new double?[] { theirs - 60_000, theirs + 60_000, -11_644_473_600_000, null }, time => Assert.Null(clock.Stamp(time, default, Now)));
    }
}
