using System.CommandLine;
using PelletTwin.Adapters.Recordings;
using PelletTwin.Cli.Output;
using PelletTwin.Cli.Recordings;
using PelletTwin.Input;

namespace PelletTwin.Cli.Inspect;

internal sealed class InspectCommand : ICliCommand
{
    private readonly RecordingArguments arguments = new();
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables." };
    private readonly Option<string> draft = new("--draft-config") { Description = "Also write a config to start from, with the recording's tags in it.", HelpName = "FILE" };

    public IReadOnlyList<string> Examples { get; } =
    [
        "pellettwin inspect export.csv",
        "pellettwin inspect exports --timezone Europe/Berlin --draft-config plant.yaml",
    ];

    public Command Create()
    {
        var command = new Command("inspect", "Show what a recording holds and how it is read: layout, tags, period, gaps and skipped rows.") { json, draft };
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, messages) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var (options, config) = (arguments.Over(RecordingOptions.Detect, parsed), parsed.GetValue(draft));
        if (config is "" || Path.Exists(config))
        {
            throw new InputException($"--draft-config needs the name of a new file, and '{config}' is not one. Nothing was overwritten.");
        }

        Recording recording;
        Inspection found;
        using (var progress = new ProgressLine("Reading", messages))
        {
            recording = new Recording(arguments.Paths(parsed), options, wanted: null, share => progress.Show(share / 2), cancellation);
            found = Inspection.Of(recording, share => progress.Show(0.5 + share / 2), cancellation);
        }

        if (parsed.GetValue(json))
        {
            JsonOutput.Write(found, output);
        }
        else
        {
            TerminalReport.Write(InspectionReport.Of(found, recording.Name, isZoneStated: options.Zone is not null), output);
        }

        if (config is not null)
        {
            File.WriteAllText(config, ConfigDraft.Of(found, options));
            messages.WriteLine($"Wrote {config}. Check its guesses and fill in its blanks, then run 'pellettwin replay'.");
        }

        return ExitCode.Done;
    }
}
