using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Cli.Tests.Schema;

/// <summary>Writes a surveyed shape as a JSON Schema. Choices are only suggested, since users may write them in any case or define their own.</summary>
internal sealed class SchemaWriter
{
    private readonly SortedDictionary<string, JsonNode> definitions = new(StringComparer.Ordinal);

    public static string Write(Shape root)
    {
        var writer = new SchemaWriter();
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["$comment"] = "Generated from the config readers. docs/install.md says how.",
            ["title"] = "PelletTwin plant",
        };
        writer.AddSection(schema, "plant", root);
        schema["definitions"] = new JsonObject(writer.definitions!);
        return schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
    }

    private static JsonArray Array(IEnumerable<string> texts) => [.. texts.Distinct().Select(text => (JsonNode)text)];

    private static IEnumerable<string> Symbols(IEnumerable<Dimension> dimensions) => dimensions.SelectMany(dimension => dimension.Units).Select(unit => unit.Symbol).Distinct();

    private static IEnumerable<string> JsonTypes(Shape shape) =>
    [
        .. shape.Values.Count == 0 ? [] : shape.Values.TrueForAll(value => value.Dimension is not null) ? ["string"] : new[] { "string", "number", "boolean" },
        .. shape.Keys.Count > 0 ? ["object"] : System.Array.Empty<string>(),
        .. shape.Item is not null ? ["array"] : System.Array.Empty<string>(),
        "null",
    ];

    private static JsonObject Signal(SignalKind kind, JsonNode entry) => new()
    {
        ["description"] = kind.Label,
        ["allOf"] = new JsonArray(entry.DeepClone()),
        ["properties"] = new JsonObject { ["unit"] = new JsonObject { ["examples"] = Array(Symbols(kind.Ranges.Select(range => range.Dimension))) } },
    };

    private JsonObject Describe(string name, Shape shape)
    {
        JsonObject schema = Array(JsonTypes(shape)) is { Count: > 1 } types ? new() { ["type"] = types } : [];
        var dimensions = shape.Values.Select(value => value.Dimension).OfType<Dimension>().DistinctBy(dimension => dimension.Name).ToList();
        var choices = shape.Values.SelectMany(value => value.Choices).Where(choice => !Shape.IsUsersOwn(choice)).ToList();
        var description = dimensions.Count > 0 ? $"A number and a unit: {string.Join(", ", Symbols(dimensions))}." : shape.Values.Select(value => value.Description).Max();
        if (description is not null)
        {
            schema["description"] = description;
        }

        if (choices.Count > 0 || shape.Values.Contains(Expectation.Flag))
        {
            schema["examples"] = choices.Count > 0 ? Array(choices) : new JsonArray(true, false);
        }

        if (shape.Item is { } item)
        {
            schema["items"] = Describe($"{name}-item", item);
        }

        if (shape.Keys.Count > 0)
        {
            AddSection(schema, name, shape);
        }

        return Define(shape.Keys.Count > 0 || shape.Item is not null || choices.Count > 0 ? name : dimensions is [var first, ..] ? first.Name.Replace(' ', '-') : "value", schema);
    }

    private void AddSection(JsonObject schema, string name, Shape shape, IEnumerable<string>? inheritedKeys = null)
    {
        var properties = new JsonObject((inheritedKeys ?? []).Except(shape.Keys.Keys).Select(key => KeyValuePair.Create(key, (JsonNode?)true)));
        foreach (var (key, child) in shape.Keys.Where(key => key.Key != Shape.AnyKey))
        {
            properties[key] = Describe(key, child);
        }

        JsonNode others = shape.Keys.TryGetValue(Shape.AnyKey, out var entry) ? Describe($"{name}-entry", entry) : (JsonNode)(!shape.IsComplete || shape.Types.Count > 0);
        foreach (var kind in name == "signals" ? SignalKinds.Common.Concat(LineReader.UnitTypes.SelectMany(type => type.Signals)) : [])
        {
            properties[kind.Name] = Signal(kind, others);
        }

        (schema["properties"], schema["additionalProperties"]) = (properties, others);
        if (shape.Types.Count > 0)
        {
            schema["allOf"] = new JsonArray([.. shape.Types.Select(type => OfType(type.Key, type.Value, shape))]);
        }
    }

    private JsonObject OfType(string type, Shape own, Shape section)
    {
        var then = new JsonObject();
        AddSection(then, type, own, section.Keys.Keys);
        return new JsonObject { ["if"] = JsonNode.Parse($$"""{ "properties": { "type": { "const": "{{type}}" } }, "required": ["type"] }"""), ["then"] = then };
    }

    // Equal parts are written once.
    private JsonObject Define(string name, JsonObject schema)
    {
        var known = definitions.FirstOrDefault(definition => JsonNode.DeepEquals(definition.Value, schema)).Key;
        known ??= Enumerable.Range(1, 1000).Select(count => count == 1 ? name : $"{name}-{count}").First(free => definitions.TryAdd(free, schema));
        return new JsonObject { ["$ref"] = $"#/definitions/{known}" };
    }
}
