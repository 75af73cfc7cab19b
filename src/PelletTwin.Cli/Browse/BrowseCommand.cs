using System.CommandLine;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input;

namespace PelletTwin.Cli.Browse;

/// <summary>Lists a server's numeric tags as lines of a config.</summary>
internal sealed class BrowseCommand : ICliCommand
{
    public IReadOnlyList<string> Examples =>
    [
        "pellettwin browse opc.tcp://192.168.0.10:4840 --under PLC_1/DataBlocksGlobal",
        "pellettwin browse mqtt://broker:1883 --type sparkplug",
        "pellettwin browse --config plant.yaml --source plc",
    ];

    public Command Create()
    {
        var command = new Command("browse", "List the tags of an OPC UA server or a broker, ready to paste into a config.");
        var targets = new BrowseTargetOptions(command);
        var under = new Option<string>("--under") { Description = "List only this folder or topic.", HelpName = "PATH" };
        var listen = new SecondsOption("--wait", "How long to listen to a broker.", 15);
        command.Add(under);
        command.Add(listen);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (target, request) = (targets.Read(parsed), new BrowseRequest(parsed.GetValue(under) ?? "", listen.In(parsed)));
            var browsable = target.Source as IBrowsable ?? throw new InputException("a Modbus device cannot list its registers. Take them from its manual.");
            try
            {
                var listing = await browsable.BrowseAsync(request, new SourceContext(target.DataDirectory, TimeProvider.System) { IsTrial = true }, cancellation);
                return Write(target, listing, parsed.InvocationConfiguration);
            }
            catch (LinkException failure)
            {
                throw new LinkException(Printable.Line(target.Definition is null ? failure.Message : targets.Reword(failure.Message), longest: 1000), failure);
            }
        });
        return command;
    }

    private static int Write(BrowseTarget target, Listing listing, InvocationConfiguration streams)
    {
        var notes = listing.Tags.Count switch
        {
            0 => listing.Notes.Append("No numbers were found. Check --under and this user's access rights. For a broker, try a longer --wait."),
            > BrowseRequest.MostTags => listing.Notes.Append($"Only the first {BrowseRequest.MostTags} tags are listed. Narrow the list with --under."),
            _ => listing.Notes,
        };
        if (listing.Tags.Count > 0)
        {
            streams.Output.Write(target.Definition is null ? "" : $"{target.Definition}\n\n");
            streams.Output.WriteLine("# Copy the lines that you need under a line's 'signals:'. Replace each SIGNAL by the twin's name for it,");
            streams.Output.WriteLine("# such as dryer.inlet-temperature, and each UNIT by its unit.");
        }

        foreach (var tag in listing.Tags.Take(BrowseRequest.MostTags))
        {
            var keys = Yaml.Pairs([("tag", tag.Path.Split('/')[^1]), ("unit", tag.Unit is { Length: > 0 } unit ? unit : "UNIT"), ("source", target.Source.Name), .. tag.Keys]);
            var value = tag.Value is { } number ? FormattableString.Invariant($"= {number:G7}") : "has no good value";
            streams.Output.WriteLine($"      SIGNAL: {{ {keys} }} {Yaml.Comment($"{tag.Path} {value}")}");
        }

        foreach (var note in notes)
        {
            streams.Error.WriteLine(Printable.Line(note, longest: 1000));
        }

        return listing.Tags.Count > 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
