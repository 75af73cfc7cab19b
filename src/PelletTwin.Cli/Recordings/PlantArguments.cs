using System.CommandLine;
using PelletTwin.Adapters.Recordings;
using PelletTwin.Service.Configuration;

namespace PelletTwin.Cli.Recordings;

/// <summary>The arguments of a command that runs a plant's twin over a recording.</summary>
internal sealed class PlantArguments
{
    private readonly RecordingArguments recording = new();
    private readonly Option<string> config = new("--config") { Description = "The plant, and which tag holds each signal.", HelpName = "FILE", Required = true };
    private readonly Option<string> lab = new("--lab") { Description = "Lab results from the same days.", HelpName = "FILE" };

    public void AddTo(Command command)
    {
        command.Options.Add(config);
        command.Options.Add(lab);
        recording.AddTo(command);
    }

    public ServiceConfig Config(ParseResult parsed) => ServiceConfig.Load(parsed.GetRequiredValue(config));

    /// <summary>Every file that the command reads, so that none is written over.</summary>
    public IEnumerable<string> Inputs(ParseResult parsed) => recording.Paths(parsed).Append(parsed.GetValue(config)).Append(parsed.GetValue(lab)).OfType<string>();

    public (PlantRecording Recording, LabFile Labs) Open(ParseResult parsed, ServiceConfig loaded, CancellationToken cancellation) =>
        recording.Open(parsed, loaded.Plant, loaded.Recordings, parsed.GetValue(lab), cancellation);
}
