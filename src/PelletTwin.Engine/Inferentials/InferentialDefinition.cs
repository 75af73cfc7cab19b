using System.Text.RegularExpressions;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Inferentials;

/// <summary>An input by the name that the config gives it, and its index among the line's signals.</summary>
internal sealed record InferentialInput(string Name, int Signal);

/// <summary>A quality that has no physical model, and is predicted from signals by a fitted one.</summary>
internal sealed partial record InferentialDefinition(QualityDefinition Quality, IReadOnlyList<InferentialInput> Inputs)
{
    public const int MostInputs = 40;

    private const int Decimals = 6;

    public string Id => Quality.Name;

    /// <summary>Its value, and the low and high ends of its band.</summary>
    public IReadOnlyList<EstimateColumn> Columns =>
    [
        new(Id, Quality.Label, Quality.LabUnit.Symbol, Decimals),
        new($"{Id}_low", $"{Quality.Label}, low end of the 95 % band", Quality.LabUnit.Symbol, Decimals),
        new($"{Id}_high", $"{Quality.Label}, high end of the 95 % band", Quality.LabUnit.Symbol, Decimals),
    ];

    /// <param name="section">One item of a line's <c>inferentials</c>.</param>
    /// <param name="signalIndex">Finds the signal that a list item names by name or tag, adding it to the line if it is new.</param>
    /// <param name="takenColumns">The line's columns so far.</param>
    public static InferentialDefinition Read(Setting section, Func<Setting, int> signalIndex, IEnumerable<string> takenColumns)
    {
        var id = section.Required("id");
        if (!ValidId().IsMatch(id.Text()))
        {
            throw id.Error($"'{id.Text()}' becomes a column name, so it must start with a letter and hold at most 64 letters, digits, '-', '_' and '.'.");
        }

        var unit = new Unit(section.Optional("unit")?.Text() ?? "", 1);
        var quality = new QualityDefinition(id.Text(), section.Optional("label")?.Text() ?? id.Text(), unit, id.Text()) { Limits = ReadLimits(section, unit) };
        var definition = new InferentialDefinition(quality, ReadInputs(section.Required("inputs"), signalIndex));
        return definition.Columns.Select(column => column.Name).Intersect([.. takenColumns, "time", "line", "state"], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } clash
            ? throw id.Error($"the line already has a column '{clash}'. Choose another id.")
            : definition;
    }

    /// <summary>A value with its unit, for messages.</summary>
    public string Show(double value) => FormattableString.Invariant($"{value:G4} {Quality.LabUnit.Symbol}").TrimEnd();

    private static List<InferentialInput> ReadInputs(Setting list, Func<Setting, int> signalIndex)
    {
        if (list.Items().Count is 0 or > MostInputs)
        {
            throw list.Error($"name from 1 to {MostInputs} signals or tags.");
        }

        List<InferentialInput> inputs = [];
        foreach (var item in list.Items())
        {
            var input = new InferentialInput(item.Text(), signalIndex(item));
            inputs.Add(inputs.Exists(other => other.Signal == input.Signal) ? throw item.Error($"'{input.Name}' is already among the inputs.") : input);
        }

        return inputs;
    }

    private static QualityLimits ReadLimits(Setting section, Unit unit)
    {
        double? Limit(string key) => section.Optional(key) is not { } limit ? null
            : limit.NumberAndUnit() is var (value, symbol) && (symbol.Length == 0 || symbol == unit.Symbol) ? value
            : throw limit.Error($"an inferential does not convert units. Give a plain number, or set 'unit: {symbol}'.");

        var limits = new QualityLimits(Limit("target"), Limit("low"), Limit("high"));
        return limits.Low >= limits.High || limits.Target < limits.Low || limits.Target > limits.High
            ? throw section.Error("'low', 'target' and 'high' must rise in that order.")
            : limits;
    }

    [GeneratedRegex(@"^\p{L}[\p{L}0-9_.-]{0,63}\z")]
    private static partial Regex ValidId();
}
