using System.Text.Json.Nodes;
using Json.Schema;
using PelletTwin.Input.Settings;
using PelletTwin.Simulator.Plants;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace PelletTwin.Cli.Tests.Schema;

public sealed class SchemaTests
{
    private static readonly string SchemaFile = Repository.Path("config/plant.schema.json");
    private static readonly string[] ExampleFolders = ["plants", "connections", "press"];
    private static readonly string Starter = Repository.Path("config/plants/sawdust-gas.yaml");

    private static IEnumerable<string> ExampleFiles =>
        ExampleFolders.SelectMany(folder => Directory.GetFiles(Repository.Path($"config/{folder}"), "*.yaml")).Order(StringComparer.Ordinal);

    private static IEnumerable<Setting> Configs =>
    [
        SettingsFile.Load(Repository.Path("tests/PelletTwin.Cli.Tests/Schema/every-section.yaml")),
        .. ExampleFiles.Select(SettingsFile.Load),
        .. PlantDesigns.All.Select(design => SettingsFile.Parse(TwinConfig.For(design), design.Name)),
    ];

    [Fact]
    public void The_schema_holds_what_the_readers_accept_and_every_example_loads_and_fits_it()
    {
        var derived = SchemaWriter.Write(ReaderSurvey.Of(Configs));
        if (Environment.GetEnvironmentVariable("PELLETTWIN_UPDATE_SCHEMA") is "1")
        {
            File.WriteAllText(SchemaFile, derived);
        }

        Assert.True(derived == File.ReadAllText(SchemaFile), "The config's keys have changed. Run this test with PELLETTWIN_UPDATE_SCHEMA=1, and commit config/plant.schema.json.");
        Assert.All(Configs, config => Assert.Empty(Complaints(config)));
    }

    [Theory]
    [InlineData("diameter: 3.6 m", "diametre: 3.6 m", "/lines/0/dryer/diametre")]
    [InlineData("diameter: 3.6 m", "diameter: 3.6", "/lines/0/dryer/diameter")]
    [InlineData("type: mqtt,", "type: mqtt, unit-id: 1,", "/sources/broker/unit-id")]
    [InlineData("{ tag: TT101,", "{ tags: TT101,", "/lines/0/signals/dryer.inlet-temperature/tags")]
    public void An_editor_would_mark_a_mistake(string right, string wrong, string place) =>
        Assert.Contains(place, Complaints(SettingsFile.Parse(File.ReadAllText(Starter).Replace(right, wrong, StringComparison.Ordinal), Starter)));

    private static List<string> Complaints(Setting config)
    {
        var result = JsonSchema.FromFile(SchemaFile).Evaluate(AsJson(config.Node), new EvaluationOptions { OutputFormat = OutputFormat.List });
        return result.IsValid ? [] : [.. result.Details.Where(detail => detail.HasErrors && !detail.EvaluationPath.Contains("if")).Select(detail => detail.InstanceLocation.ToString())];
    }

    private static JsonNode? AsJson(YamlNode node) => node switch
    {
        YamlMappingNode section => new JsonObject(section.Children.Select(pair => KeyValuePair.Create(pair.Key.ToString(), AsJson(pair.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(AsJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "" } => null,
        YamlScalarNode { Style: ScalarStyle.Plain } plain when double.TryParse(plain.Value, out var number) => number,
        _ => node.ToString(),
    };
}
