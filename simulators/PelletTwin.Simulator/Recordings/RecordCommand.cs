using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Simulator.Commands;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Recordings;

internal sealed class RecordCommand : ISimulatorCommand
{
    private static readonly DateTimeOffset Start = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    public string Example => "pellettwin simulate record --days 7 --events faults --out week";

    public Command Create()
    {
        var folder = new Option<DirectoryInfo>("--out") { Description = "The folder to write into.", Required = true };
        var command = new Command("record", "Write a recording: signals, lab results, the twin's config, and the truth.") { folder };
        var run = new RunOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            var path = parsed.GetRequiredValue(folder).ToString();
            RefuseToOverwrite(path);
            RecordingWriter.Write(run.Design(parsed), run.ScenarioFrom(Start, parsed), run.Duration(parsed), path, cancellation);
            return parsed.InvocationConfiguration.Output.WriteLineAsync($"Wrote {string.Join(", ", RecordingWriter.FileNames)} in {path}.");
        });
        return command;
    }

    // A real export may have the same names, so only an earlier simulated recording is replaced.
    private static void RefuseToOverwrite(string folder)
    {
        var config = Path.Combine(folder, "plant.yaml");
        var isSimulated = File.Exists(config) && File.ReadLines(config).Any(line => line.StartsWith($"plant: {TwinConfig.PlantName}", StringComparison.Ordinal));
        if (!isSimulated && RecordingWriter.FileNames.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is { } existing)
        {
            throw InputException.In(existing, "this file would be replaced, and is not from a simulated plant. Choose another folder.");
        }
    }
}
