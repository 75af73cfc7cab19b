using YamlDotNet.RepresentationModel;

namespace PelletTwin.Input.Settings;

/// <summary>
/// One place in a YAML file: a section, a list or a value. It remembers which keys were asked for, so that
/// <see cref="RejectUnknownKeys"/> can name a misspelt one. Every error names the file, line and key.
/// </summary>
internal sealed class Setting
{
    private readonly YamlNode node;
    private readonly Dictionary<string, Setting?> asked = [];
    private List<Setting>? items;

    internal Setting(YamlNode node, string file, string path, long line)
    {
        this.node = node;
        File = file;
        Path = path;
        Line = line;
    }

    public string File { get; }

    /// <summary>Such as <c>lines[0].dryer.length</c>.</summary>
    public string Path { get; }

    public long Line { get; }

    public bool IsSection => node is YamlMappingNode;

    public bool IsList => node is YamlSequenceNode;

    /// <summary>The keys asked for here so far, whether or not the file has them.</summary>
    public IReadOnlyDictionary<string, Setting?> AskedKeys => asked;

    /// <summary>What a reader has taken this for. The config's JSON Schema is derived from it.</summary>
    public Expectation? Expected { get; private set; }

    internal YamlNode Node => node;

    private IEnumerable<(string Key, YamlNode KeyNode, YamlNode Value)> Pairs => node is YamlMappingNode section
        ? section.Children.Select(pair => (pair.Key.ToString().Trim(), pair.Key, pair.Value))
        : throw Error("expected a section of 'key: value' lines here. Check the indentation, and the space after each colon.");

    public InputException Error(string problem) => InputException.At(File, Line, Path.Length == 0 ? problem : $"{Path}: {problem}");

    /// <summary>The setting under a key, or null when the key is absent or has no value.</summary>
    public Setting? Optional(string key)
    {
        if (!asked.TryGetValue(key, out var child))
        {
            var (_, keyNode, value) = Pairs.FirstOrDefault(pair => pair.Key == key);
            asked[key] = child = value is null || IsBlank(value) ? null : new Setting(value, File, Under(key), keyNode.Start.Line);
        }

        return child;
    }

    public Setting Required(string key)
    {
        if (Optional(key) is { } child)
        {
            return child;
        }

        // A misspelling is the usual reason, and its own line is the useful one.
        var misspelt = Spelling.Nearest(key, Pairs.Select(pair => pair.Key).Where(other => !asked.ContainsKey(other)));
        throw Error(misspelt is null ? $"'{key}' is missing." : $"'{key}' is missing. Line {LineOf(misspelt)} has '{misspelt}': did you mean '{key}'?");
    }

    /// <summary>The entries of a section whose keys the user chooses.</summary>
    public IEnumerable<(string Key, Setting Value)> Entries() =>
        Expect(Expectation.NamedEntries).Pairs.Select(pair => (pair.Key, Optional(pair.Key) ?? throw InputException.At(File, pair.KeyNode.Start.Line, $"{Under(pair.Key)}: has no value.")));

    public IReadOnlyList<Setting> Items() => items ??= Expect(Expectation.List).node is YamlSequenceNode list
        ? [.. list.Children.Select((item, i) => new Setting(item, File, $"{Path}[{i}]", item.Start.Line))]
        : throw Error("expected a list here, with '- ' before each item.");

    public string Text() => Expect(Expectation.Text).node is YamlScalarNode { Value: { } text } ? text.Trim() : throw Error("expected a single value here.");

    /// <summary>The first expectation stands, since it is the most specific.</summary>
    public Setting Expect(Expectation expectation)
    {
        Expected ??= expectation;
        return this;
    }

    /// <summary>Call once on the root, after everything has been read.</summary>
    public void RejectUnknownKeys()
    {
        if (IsSection)
        {
            foreach (var (key, keyNode, _) in Pairs.Where(pair => !asked.ContainsKey(pair.Key)))
            {
                throw InputException.At(File, keyNode.Start.Line, $"{Under(key)}: unknown key '{key}'. {Spelling.Suggest(key, asked.Keys)}");
            }
        }

        foreach (var child in asked.Values.OfType<Setting>().Concat(items ?? []))
        {
            child.RejectUnknownKeys();
        }
    }

    private static bool IsBlank(YamlNode value) => value is YamlScalarNode { Value: null or "" or "~" or "null", Style: YamlDotNet.Core.ScalarStyle.Plain };

    private string Under(string key) => Path.Length == 0 ? key : $"{Path}.{key}";

    private long LineOf(string key) => Pairs.First(pair => pair.Key == key).KeyNode.Start.Line;
}
