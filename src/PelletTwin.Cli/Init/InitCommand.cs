using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Init;

/// <summary>Copies a commented config, its schema and the examples out of the installed program. It never replaces a user's file.</summary>
internal sealed class InitCommand : ICliCommand
{
    private const string SchemaName = "plant.schema.json";
    private const string SchemaComment = "# yaml-language-server: $schema=";

    private static readonly string Shipped = Path.Combine(AppContext.BaseDirectory, "config");

    public IReadOnlyList<string> Examples => ["pellettwin init", "pellettwin init site/plant.yaml --examples"];

    private static List<string> Plants => Directory.Exists(Path.Combine(Shipped, "plants"))
        ? [.. Directory.EnumerateFiles(Path.Combine(Shipped, "plants"), "*.yaml").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal)]
        : [];

    public Command Create()
    {
        var target = new Argument<string>("FILE") { Description = "The config to write, or its folder.", DefaultValueFactory = _ => "plant.yaml" };
        var plant = new Option<string>("--plant") { Description = $"The example to start from: {string.Join(", ", Plants)}.", DefaultValueFactory = _ => PlantDesigns.DefaultName };
        var examples = new Option<bool>("--examples") { Description = "Also copy every example plant and study into a folder 'examples' beside it." };
        var command = new Command("init", "Write a commented config to start from, with a schema that gives editors completion.") { target, plant, examples };
        command.SetAction(parsed => Write(ConfigPath(parsed.GetRequiredValue(target)), parsed.GetRequiredValue(plant), parsed.GetValue(examples), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static string ConfigPath(string given) => Directory.Exists(given) || !Path.HasExtension(given) ? Path.Combine(given, "plant.yaml") : given;

    private static void Write(string config, string plant, bool withExamples, TextWriter output)
    {
        if (!Plants.Contains(plant))
        {
            throw new InputException($"there is no example plant '{plant}'. {Spelling.Suggest(plant, Plants)}");
        }

        // With --examples, an existing config is no mistake: the user has come back for them.
        var exists = File.Exists(config);
        if (exists && !withExamples)
        {
            throw InputException.In(config, "this file exists, and is left as it is. Name another, as in 'pellettwin init new.yaml'.");
        }

        var folder = Path.GetDirectoryName(config) ?? "";
        Directory.CreateDirectory(Path.GetFullPath(Path.Combine(folder, ".")));
        File.Copy(Path.Combine(Shipped, SchemaName), Path.Combine(folder, SchemaName), overwrite: true);
        if (withExamples)
        {
            var examples = Path.Combine(folder, "examples");
            output.WriteLine($"Copied {CopyMissingFiles(examples)} example files into {examples}.");
        }

        if (!exists)
        {
            var lines = File.ReadLines(Path.Combine(Shipped, "plants", $"{plant}.yaml")).Where(line => !line.StartsWith(SchemaComment, StringComparison.Ordinal));
            File.WriteAllLines(config, lines.Prepend(SchemaComment + SchemaName));
            output.WriteLine($"""
                Wrote {config} and {SchemaName}. Put your plant's sizes and tags in the config, and then:
                  pellettwin inspect EXPORT.csv
                  pellettwin replay EXPORT.csv --config {config} --out results
                  pellettwin check --config {config}
                  pellettwin run --config {config}
                """);
        }
    }

    private static int CopyMissingFiles(string folder)
    {
        var missing = Directory.EnumerateFiles(Shipped, "*", SearchOption.AllDirectories)
            .Select(source => (Source: source, Target: Path.Combine(folder, Path.GetRelativePath(Shipped, source)))).Where(file => !File.Exists(file.Target)).ToList();
        foreach (var (source, target) in missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(source, target);
        }

        return missing.Count;
    }
}
