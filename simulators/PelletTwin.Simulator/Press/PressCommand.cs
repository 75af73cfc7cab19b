using System.CommandLine;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using PelletTwin.Input;
using PelletTwin.Simulator.Commands;
using PelletTwin.Simulator.Parts;

namespace PelletTwin.Simulator.Press;

internal sealed class PressCommand : ISimulatorCommand
{
    private const int StandardPort = 1883;

    private readonly Option<string> folder = new("--folder") { Description = "Export single-pellet tests into this folder, as a testing machine does.", HelpName = "DIR" };
    private readonly Option<string> url = new("--url") { Description = $"Publish a briquetting press's 1 kHz signals to this broker, on {PressOutput.Topic}." };
    private readonly Option<int> count = new("--count") { Description = "How many tests or strokes.", DefaultValueFactory = _ => 200 };
    private readonly Option<double> speed = new("--speed") { Description = "Press seconds per real second. A test takes 150 s and a stroke 4 s.", DefaultValueFactory = _ => 1 };
    private readonly Option<string> fault = new Option<string>("--fault") { Description = "Sets in for the last third of the run." }.AcceptOnlyFromAmong("wet-feed", "fouled-die");
    private readonly Option<int> seed = new("--seed") { Description = "The same seed gives the same run.", DefaultValueFactory = _ => 1 };

    public string Example => "pellettwin simulate press --url mqtt://127.0.0.1:1883 --fault fouled-die";

    public Command Create()
    {
        var command = new Command("press", "Run a press that exports test files, or publishes its ram's signals.") { folder, url, count, speed, fault, seed };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task ExportAsync(string directory, IEnumerable<Pressing> tests, double pace, TextWriter output, CancellationToken cancellation)
    {
        Directory.CreateDirectory(directory);
        var (press, number) = (SimulatedPress.Laboratory, 0);
        foreach (var test in tests)
        {
            string path;
            do
            {
                path = Path.Combine(directory, $"Specimen_RawData_{++number}.csv");
            }
            while (File.Exists(path));

            // In two parts, so that a watcher meets half-written files.
            var text = PressOutput.Export(press, test, $"Pellet {number}");
            await File.WriteAllTextAsync(path, text[..(text.Length / 2)], cancellation);
            await Task.Delay(TimeSpan.FromSeconds(1 / pace), CancellationToken.None);
            await File.AppendAllTextAsync(path, text[(text.Length / 2)..], CancellationToken.None);
            await output.WriteLineAsync($"Wrote {path}");
            await Task.Delay(TimeSpan.FromSeconds((press.Cycle - 1) / pace), cancellation);
        }
    }

    private static async Task PublishAsync(Uri broker, IEnumerable<Pressing> strokes, int strokeCount, double pace, CancellationToken cancellation)
    {
        // A run that is sped up starts in the past, so that it ends at the present.
        var (press, clock) = (SimulatedPress.Briquetting, TimeProvider.System);
        var began = clock.GetUtcNow();
        var start = began.AddSeconds(-strokeCount * press.Cycle * (1 - 1 / pace));
        using var client = new MqttClientFactory().CreateMqttClient();
        try
        {
            await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer(broker.Host, broker.Port > 0 ? broker.Port : StandardPort).Build(), cancellation);
            foreach (var (due, json) in strokes.SelectMany((stroke, index) => PressOutput.Blocks(press, stroke, start.AddSeconds(index * press.Cycle))))
            {
                if (began + (due - start) / pace - clock.GetUtcNow() is { Ticks: > 0 } wait)
                {
                    await Task.Delay(wait, cancellation);
                }

                await client.PublishStringAsync(PressOutput.Topic, json, MqttQualityOfServiceLevel.AtLeastOnce, cancellationToken: cancellation);
            }
        }
        catch (MqttCommunicationException failure) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"cannot publish to the broker at {broker.Authority}: {failure.GetBaseException().Message}", failure);
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (total, pace, output) = (parsed.GetValue(count), parsed.GetValue(speed), parsed.InvocationConfiguration.Output);
        if (total is < 1 or > 1_000_000 || pace is not (>= 1 and <= 100_000))
        {
            throw new InputException("--count must be from 1 to 1000000, and --speed from 1 to 100000.");
        }

        var late = parsed.GetValue(fault) switch { "wet-feed" => PressFault.WetFeed, "fouled-die" => PressFault.FouledDie, _ => PressFault.None };
        var noise = new Noise(parsed.GetValue(seed), "press");
        IEnumerable<Pressing> Run(SimulatedPress press) => Enumerable.Range(0, total).Select(index => press.Press(noise, 3 * index >= 2 * total ? late : PressFault.None));
        try
        {
            switch (parsed.GetValue(folder), parsed.GetValue(url))
            {
                case ({ Length: > 0 } directory, null):
                    await ExportAsync(directory, Run(SimulatedPress.Laboratory), pace, output, cancellation);
                    break;
                case (null, { } address) when Uri.TryCreate(address, UriKind.Absolute, out var broker) && broker is { Scheme: "mqtt", UserInfo: "", Host: not "" }:
                    await output.WriteLineAsync($"Publishing {total} strokes to {broker.Authority}, on {PressOutput.Topic}. Ctrl+C stops it.");
                    await PublishAsync(broker, Run(SimulatedPress.Briquetting), total, pace, cancellation);
                    break;
                default:
                    throw new InputException("give either --folder DIR, or a --url like mqtt://127.0.0.1:1883.");
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Ctrl+C is the usual way to end.
        }
    }
}
