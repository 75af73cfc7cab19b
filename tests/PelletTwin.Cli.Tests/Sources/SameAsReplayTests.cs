using System.Collections.Concurrent;
using System.Globalization;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Configuration;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Tests.Sources;

/// <summary>A simulated recording goes through each protocol a row at a time, faster than life, so the rows supply the times.</summary>
public sealed class SameAsReplayTests
{
    private const int Rows = 48;

    [Fact]
    public async Task Every_protocol_gives_the_estimates_of_the_replay()
    {
        using var folder = new TempFolder();
        await CliRun.Of("simulate", "record", "--days", "0.01", "--events", "none", "--out", folder.Root);
        var recording = File.ReadLines(folder.Path("signals.csv")).Take(Rows + 1).ToList();
        await CliRun.Of("replay", folder.Write("short.csv", string.Join('\n', recording) + "\n"), "--config", folder.Path("plant.yaml"), "--out", folder.Path("replay"));
        using ProtocolPlant mqtt = new MqttPlant(), sparkplug = new SparkplugPlant(), modbus = new ModbusPlant(), opcUa = new OpcUaPlant();

        var results = await Task.WhenAll(new[] { mqtt, sparkplug, modbus, opcUa }.Select(plant => new LockStep().RunAsync(plant, [.. recording.Select(line => line.Split(','))], folder)));

        // A 32-bit float keeps seven digits.
        Assert.All(results, estimates => ReplayedEstimates.AssertEqual(folder.Path("replay"), estimates, relative: 1e-5));
    }

    private sealed class LockStep : IReadingSink, ITwinObserver
    {
        private readonly ConcurrentDictionary<Subscription, Reading> latest = [];
        private readonly List<LineEstimate> estimates = [];

        public async Task<List<LineEstimate>> RunAsync(ProtocolPlant plant, List<string[]> recording, TempFolder folder)
        {
            var tags = recording[0].Skip(1).ToList();
            var yaml = TwinConfig.For(PlantDesigns.Named(PlantDesigns.DefaultName), tag => plant.SignalKeys(tags.IndexOf(tag.Name)));
            var config = ServiceConfig.Load(folder.Write($"{plant.GetType().Name}.yaml", $"{yaml}\nsources: {{ plant: {{ {plant.SourceKeys} }} }}\n"));
            var line = config.Plant.Lines[0];
            var twin = new LineTwin(line, calibration: null, this);
            await plant.StartAsync();
            await Reconnection.TogetherAsync([token => config.Sources.RunAsync(this, new SourceContext(folder.Root, TimeProvider.System), token), _ => FeedAsync()], CancellationToken.None);
            return estimates;

            async Task FeedAsync()
            {
                foreach (var row in recording.Skip(1))
                {
                    var (time, values) = (DateTimeOffset.Parse(row[0], CultureInfo.InvariantCulture), row.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToList());
                    await plant.SendAsync(values);
                    foreach (var (i, signal) in line.Signals.Index())
                    {
                        Reading came = default;
                        await Eventually.True(() => latest.TryGetValue(config.SubscriptionOf(line, i)!, out came) && came.Value == plant.OnWire(values[tags.IndexOf(signal.Tag)]));
                        twin.Accept(new Sample(i, time, came.Value, came.Quality));
                    }

                    twin.AdvanceTo(time);
                }
            }
        }

        public ValueTask<Task> WriteAsync(Delivery delivery, CancellationToken cancellation)
        {
            delivery.Readings.ToList().ForEach(reading => latest[reading.Subscription] = reading);
            return ValueTask.FromResult(Task.CompletedTask);
        }

        public void OnEstimate(LineEstimate estimate) => estimates.Add(estimate);

        public void OnAlarm(AlarmEvent alarm)
        {
        }

        public void OnLab(string line, LabAssessment assessment)
        {
        }
    }
}
