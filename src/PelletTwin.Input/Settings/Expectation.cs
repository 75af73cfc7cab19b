using PelletTwin.Input.Units;

namespace PelletTwin.Input.Settings;

/// <summary>The kind of value that a reader wants of a setting.</summary>
internal sealed class Expectation(string? description = null)
{
    public static Expectation Text { get; } = new();

    public static Expectation List { get; } = new();

    /// <summary>A section whose keys the user chooses.</summary>
    public static Expectation NamedEntries { get; } = new();

    public static Expectation Number { get; } = new("A plain number.");

    public static Expectation Share { get; } = new("A share, as in 90 % or 0.9.");

    public static Expectation Flag { get; } = new("true or false.");

    public static Expectation Path { get; } = new("A file or folder, relative to this file.");

    public string? Description => description;

    public Dimension? Dimension { get; init; }

    public IEnumerable<string> Choices { get; init; } = [];
}
