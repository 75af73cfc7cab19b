using System.CommandLine;
using System.Text.RegularExpressions;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;

namespace PelletTwin.Cli.Browse;

/// <summary>The source to browse. <paramref name="Definition"/> is its YAML, if the user has no config with it yet.</summary>
internal sealed record BrowseTarget(ISource Source, string DataDirectory, string? Definition);

/// <summary>The arguments that name a server, either by its URL or as a source in a config.</summary>
internal sealed partial class BrowseTargetOptions
{
    private const string PasswordVariable = "PELLETTWIN_PASSWORD";

    private readonly Argument<string> url = new("url") { Description = "Such as opc.tcp://plc:4840 or mqtt://broker:1883.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> config = new("--config") { Description = "Browse a source of this config, in place of a URL. Only 'sources' and 'storage' are read.", HelpName = "FILE" };
    private readonly Option<string> source = new("--source") { Description = "The source's name. With --config, it is needed if there are several.", HelpName = "NAME" };
    private readonly Option<string> type = new("--type") { Description = "opcua, mqtt or sparkplug. Without it, the URL decides.", HelpName = "TYPE" };

    // Each is the config key of the same name.
    private readonly Option<string>[] keys =
    [
        new("--username") { Description = $"The password is taken from the environment variable {PasswordVariable}.", HelpName = "NAME" },
        new("--security") { Description = "OPC UA: sign-and-encrypt (the default), sign or none.", HelpName = "MODE" },
        new("--server-thumbprint") { Description = "OPC UA: trust the server certificate with this thumbprint.", HelpName = "HEX" },
        new("--ca-certificate") { Description = "Trust servers whose certificates this authority issued.", HelpName = "FILE" },
    ];

    public BrowseTargetOptions(Command command)
    {
        command.Add(url);
        foreach (var option in keys.Prepend(type).Prepend(source).Prepend(config))
        {
            command.Add(option);
        }
    }

    /// <summary>Throws <see cref="InputException"/> also if this PC lacks something that the source needs.</summary>
    public BrowseTarget Read(ParseResult parsed) => (parsed.GetValue(url), parsed.GetValue(config)) switch
    {
        ({ } address, null) => FromUrl(address, parsed),
        (null, { } file) when keys.Append(type).All(key => parsed.GetValue(key) is null) => FromConfig(SettingsFile.Load(file), parsed.GetValue(source)),
        _ => throw new InputException("give either a URL with its options, or --config. See 'pellettwin browse --help'."),
    };

    /// <summary>Advice about config keys, reworded for the command line.</summary>
    public string Reword(string advice) => keys.Aggregate(
        advice.Replace("'password'", PasswordVariable, StringComparison.Ordinal),
        (text, key) => text.Replace($"'{key.Name[2..]}'", key.Name, StringComparison.Ordinal).Replace($"with {key.Name[2..]}:", $"with {key.Name}", StringComparison.Ordinal));

    private static BrowseTarget FromConfig(Setting root, string? name)
    {
        var all = SourceSet.Read(root.Required("sources")).All;
        root.Required("sources").RejectUnknownKeys();
        var chosen = all.Where(one => name is null ? one is IBrowsable || all.Count == 1 : one.Name == name).ToList() is [var only]
            ? only
            : throw InputException.In(root.File, $"name one of its sources with --source. {Spelling.Suggest(name ?? "", all.Select(one => one.Name))}");
        chosen.VerifyPrerequisites();
        return new BrowseTarget(chosen, StorageSettings.Read(root).Directory, Definition: null);
    }

    private BrowseTarget FromUrl(string address, ParseResult parsed)
    {
        var kind = parsed.GetValue(type) ?? address.Split("://")[0].ToUpperInvariant() switch
        {
            "OPC.TCP" => "opcua",
            "MODBUS" => "modbus",
            "MQTT" or "MQTTS" or "WS" or "WSS" => "mqtt",
            _ => throw new InputException("start the URL with opc.tcp:// or mqtt://, or give --type."),
        };
        var given = keys.Select(key => (Key: key.Name[2..], Value: parsed.GetValue(key)!)).Where(pair => pair.Value is not null).ToList();
        var password = given.Exists(pair => pair.Key == "username") ? $", password: {{ env: {PasswordVariable} }}" : "";
        var name = Yaml.Scalar(parsed.GetValue(source) ?? (kind == "opcua" ? "plc" : "broker"));
        var definition = $"sources:\n  {name}: {{ {Yaml.Pairs([("type", kind), ("url", address), .. given])}{password} }}";
        try
        {
            return FromConfig(SettingsFile.Parse(definition, "options"), name: null) with { Definition = definition };
        }
        catch (InputException mistake)
        {
            // The user wrote no file, so its line and path mean nothing to them.
            throw new InputException(Reword(PlaceInFile().Replace(mistake.Message, found => keys.Append(type).Any(key => key.Name == $"--{found.Groups[1]}") ? $"--{found.Groups[1]}: " : "")), mistake);
        }
    }

    [GeneratedRegex(@"^options, line \d+: sources\.(?:[^:]*\.)?([^.:]+): ")]
    private static partial Regex PlaceInFile();
}
