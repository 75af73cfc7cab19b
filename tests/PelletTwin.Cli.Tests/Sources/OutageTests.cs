using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Cli.Tests.Sources;

public sealed class OutageTests
{
    [Fact]
    public async Task Signals_go_stale_and_come_back_in_one_running_twin_as_each_server_starts_late_restarts_and_freezes()
    {
        using var folder = new TempFolder();
        using ProtocolPlant mqtt = new MqttPlant(), sparkplug = new SparkplugPlant(), modbus = new ModbusPlant(), opcUa = new OpcUaPlant();
        ProtocolPlant[] plants = [mqtt, sparkplug, modbus, opcUa];
        var config = ServiceConfig.Load(folder.Write("plant.yaml", $$"""
            step: 1 s
            timing: { grace: 0.2 s }
            web: { listen: 'http://127.0.0.1:0' }
            sources: { {{string.Join(", ", plants.Select((plant, i) => $"s{i}: {{ {plant.SourceKeys}, timeout: 3 s }}"))}} }
            lines: [{{string.Join(", ", plants.Select((plant, i) => $"{{ id: s{i}, signals: {{ mill.power: {{ tag: P, unit: kW, stale-after: 2 s, source: s{i}, {plant.SignalKeys(0)} }} }} }}"))}}]
            """));
        await using var twin = TwinService.Open(config, new ServiceOptions());
        await twin.StartAsync(TestContext.Current.CancellationToken);
        await Eventually.True(() => config.Sources.All.All(source => source.Status.Problem is not null));

        await Task.WhenAll(plants.Select(async (plant, i) =>
        {
            await plant.StartAsync();
            await plant.SendAsync([101]);
            await ShowsAsync(101);

            plant.Stop();
            await ShowsAsync(double.NaN);
            await plant.StartAsync();
            await plant.SendAsync([102]);
            await ShowsAsync(102);

            plant.Server.Freeze();
            await ShowsAsync(double.NaN);
            plant.Server.Thaw();
            await ShowsAsync(102);

            Task ShowsAsync(double kilowatts) => Eventually.True(
                () => twin.Plant.Lines[i].Latest is { } latest && Math.Round(latest.Signals[0], 6).Equals(kilowatts), () => $"{kilowatts} kW from {config.Sources.All[i].Status}");
        }));
    }
}
