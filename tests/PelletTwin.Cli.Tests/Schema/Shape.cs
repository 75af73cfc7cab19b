using PelletTwin.Input.Settings;

namespace PelletTwin.Cli.Tests.Schema;

/// <summary>All that the config readers were seen to accept at one place in a file.</summary>
internal sealed class Shape
{
    /// <summary>Stands for every key that the user chooses.</summary>
    public const string AnyKey = "my-name";

    public SortedDictionary<string, Shape> Keys { get; } = new(StringComparer.Ordinal);

    /// <summary>The further keys of a section, by its <c>type</c>.</summary>
    public SortedDictionary<string, Shape> Types { get; } = new(StringComparer.Ordinal);

    public Shape? Item { get; set; }

    /// <summary>Empty unless a single value is accepted.</summary>
    public List<Expectation> Values { get; } = [];

    /// <summary>A reader got to the end of this section, so it has no other keys.</summary>
    public bool IsComplete { get; set; }

    public bool IsProbed { get; set; }

    public static Shape In(SortedDictionary<string, Shape> shapes, string key) => shapes.TryGetValue(key, out var shape) ? shape : shapes[key] = new Shape();

    public static bool IsUsersOwn(string name) => name.StartsWith("my-", StringComparison.Ordinal);
}
