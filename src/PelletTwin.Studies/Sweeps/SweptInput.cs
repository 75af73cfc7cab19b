using System.Globalization;
using System.Text.RegularExpressions;
using PelletTwin.Input.Settings;
using YamlDotNet.RepresentationModel;

namespace PelletTwin.Studies.Sweeps;

/// <summary>One input of a study file, named by its path, and the values it takes in turn.</summary>
internal sealed partial class SweptInput
{
    private const int DefaultPoints = 9;

    private readonly Setting input;
    private readonly string[] steps;

    private SweptInput(Setting input, IReadOnlyList<string> values)
    {
        this.input = input;
        Values = values;
        steps = WholePath().IsMatch(Path)
            ? Path.Replace("[", ".[", StringComparison.Ordinal).Split('.')
            : throw input.Error($"'{Path}' is not the path of an input. Join its keys with dots, as in 'feed.moisture' or 'stages[0].temperature'.");
        if (steps[0] is "study" or "title" or "sweep")
        {
            throw input.Error($"'{steps[0]}' cannot be swept.");
        }
    }

    public string Path => input.Text();

    /// <summary>As they would be written in the file.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>The values as an axis, or null unless all are numbers in one unit.</summary>
    public (double[] Numbers, string Unit)? Axis
    {
        get
        {
            var parts = Values.Select(value => NumberThenUnit().Match(value)).ToList();
            return parts.All(part => part.Success && part.Groups["unit"].Value == parts[0].Groups["unit"].Value)
                ? ([.. parts.Select(part => double.Parse(part.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture))], parts[0].Groups["unit"].Value)
                : null;
        }
    }

    public static SweptInput Read(Setting section)
    {
        var input = section.Required("input");
        if (section.Optional("values") is { } list)
        {
            return list.Items().Count > 0 ? new SweptInput(input, [.. list.Items().Select(item => item.Text())]) : throw list.Error("give at least one value.");
        }

        var (first, unit) = (section.Optional("from") ?? throw section.Error("give a list of 'values', or 'from' and 'to'.")).NumberAndUnit();
        var (last, lastUnit) = section.Required("to").NumberAndUnit();
        var points = section.Optional("points")?.WholeNumber(2, Sweep.MostCases) ?? DefaultPoints;
        return unit == lastUnit
            ? new SweptInput(input, [.. Enumerable.Range(0, points).Select(i => $"{first + (last - first) * i / (points - 1):G8} {unit}".TrimEnd())])
            : throw section.Required("to").Error($"write 'from' and 'to' in the same unit, not '{unit}' and '{lastUnit}'.");
    }

    /// <summary>A copy of the file with this input set to a value. An input that the file leaves at its default is added.</summary>
    public YamlNode SetIn(YamlNode root, string value) => Replace(root, steps, value);

    private YamlNode Replace(YamlNode? node, ReadOnlySpan<string> path, string value)
    {
        if (path.IsEmpty)
        {
            return new YamlScalarNode(value);
        }

        var step = path[0];
        if (step[0] == '[')
        {
            var index = int.Parse(step[1..^1], CultureInfo.InvariantCulture);
            var items = node is YamlSequenceNode list && index < list.Children.Count
                ? list.Children.ToList()
                : throw input.Error($"'{Path}' asks for item {step} of a list, and the file has no such item. The first item is [0].");
            items[index] = Replace(items[index], path[1..], value);
            return new YamlSequenceNode(items);
        }

        var pairs = node switch
        {
            YamlMappingNode section => section.Children.ToList(),
            null or YamlScalarNode { Value: null or "" } => [],
            YamlSequenceNode => throw input.Error($"'{Path}' passes through a list before '{step}'. Say which item, as in 'stages[0].{step}'."),
            _ => throw input.Error($"'{Path}' goes too deep: the key before '{step}' holds a single value."),
        };
        var at = pairs.FindIndex(pair => pair.Key.ToString().Trim() == step);
        if (at < 0)
        {
            pairs.Add(new(new YamlScalarNode(step), Replace(null, path[1..], value)));
        }
        else
        {
            pairs[at] = new(pairs[at].Key, Replace(pairs[at].Value, path[1..], value));
        }

        return new YamlMappingNode(pairs);
    }

    [GeneratedRegex(@"^[^.\[\]]+(\.[^.\[\]]+|\[[0-9]{1,4}\]){0,30}$")]
    private static partial Regex WholePath();

    [GeneratedRegex(@"^(?<number>[+-]?[0-9]+([.,][0-9]+)?([eE][+-]?[0-9]+)?)\s*(?<unit>.*)$")]
    private static partial Regex NumberThenUnit();
}
