namespace PelletTwin.Adapters.Tests.Sources;

public sealed class MqttContract() : SourceContract(new MqttPlant());

public sealed class SparkplugContract() : SourceContract(new SparkplugPlant());

public sealed class ModbusContract() : SourceContract(new ModbusPlant());

public sealed class OpcUaContract() : SourceContract(new OpcUaPlant());

/// <summary>What every source must do, whatever its protocol.</summary>
public abstract class SourceContract : IDisposable
{
    private readonly ProtocolPlant plant;

    private protected SourceContract(ProtocolPlant plant) => this.plant = plant;

    public void Dispose()
    {
        plant.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_server_that_starts_late_restarts_and_freezes_is_missed_and_found_again()
    {
        await using var twin = new RunningSource($"{plant.SourceKeys}, timeout: 3 s", plant.SignalKeys(0)).Start();
        Assert.Contains("nothing is listening", await twin.ProblemAsync());

        await plant.StartAsync();
        await ArrivesAsync(1.5);

        plant.Stop();
        await FallsSilentAsync();
        await plant.StartAsync();
        await ArrivesAsync(2.5);

        plant.Server.Freeze();
        await twin.Until(() => twin.Status.Problem?.Contains("did not answer", StringComparison.Ordinal) is true);
        await FallsSilentAsync();
        plant.Server.Thaw();
        await ArrivesAsync(3.5);

        plant.Server.Freeze();
        await twin.StopAsync().WaitAsync(TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken);

        async Task ArrivesAsync(double value)
        {
            await plant.SendAsync([value]);
            await twin.UntilValue(0, value);
            await twin.Until(() => twin.Status is { IsConnected: true, Problem: null, AddressProblems.Count: 0 });
        }

        async Task FallsSilentAsync()
        {
            await twin.Until(() => twin.Status is { IsConnected: false, Problem: not null });
            var before = twin.GoodValues(0).Count;
            await Task.Delay(TimeSpan.FromMilliseconds(600), TestContext.Current.CancellationToken);
            Assert.Equal(before, twin.GoodValues(0).Count);
        }
    }

    [Fact]
    public async Task A_constant_value_keeps_coming_in_order_and_an_unknown_address_costs_only_itself()
    {
        await plant.StartAsync();
        await plant.SendAsync([-12.25, 80.1]);

        await using var twin = new RunningSource(plant.SourceKeys, plant.SignalKeys(0), plant.UnknownSignalKeys, plant.SignalKeys(1), plant.SignalKeys(1)).Start();

        await twin.Until(() => twin.GoodValues(0).Count >= 3 && twin.GoodValues(2).Count >= 3 && twin.GoodValues(3).Count >= 3);
        Assert.NotEmpty(await twin.ProblemOfAsync(1));
        await twin.StopAsync();
        Assert.All(twin.GoodValues(0), value => Assert.Equal(-12.25, value));
        Assert.All(twin.GoodValues(2).Concat(twin.GoodValues(3)), value => Assert.Equal(plant.OnWire(80.1), value));
        Assert.Empty(twin.GoodValues(1));
        Assert.Equal(twin.Signals[1], Assert.Single(twin.Status.AddressProblems).Key);
        Assert.All(twin.Deliveries.Zip(twin.Deliveries.Skip(1)), pair => Assert.True(pair.First.Received < pair.Second.Received));
    }
}
