using System.Text.Json;
using System.Text.Json.Nodes;
using PelletTwin.Reports;
using PelletTwin.Studies.Sweeps;

namespace PelletTwin.Studies.Output;

/// <summary>A study's outcome as JSON. A number that is not known is null.</summary>
internal static class StudyJson
{
    public static JsonObject Of(StudyOutcome outcome)
    {
        var result = outcome.Result;
        var json = Summarise(result, new JsonObject { ["study"] = outcome.Kind, ["title"] = outcome.Title });
        json["assumptions"] = List(result.Assumptions, text => text);
        json["tables"] = List(result.Blocks.OfType<Table>(), Describe);
        json["charts"] = List(result.Blocks.OfType<Chart>(), Describe);
        json["sweep"] = outcome.Sweep is { } sweep ? List(sweep.Cases, swept => Describe(sweep, swept)) : null;
        return json;
    }

    private static JsonObject Summarise(StudyResult result, JsonObject json)
    {
        json["status"] = result.IsSolved ? "solved" : "no-solution";
        json["failed_constraint"] = result.FailedConstraint;
        json["answer"] = result.Answer;
        json["choice"] = result.Choice;
        json["figures"] = new JsonObject(result.AllFigures.Select(figure => KeyValuePair.Create(figure.Name, Number(figure.Value))));
        json["warnings"] = List(result.Warnings.Distinct(), text => text);
        return json;
    }

    private static JsonObject Describe(SweepResult sweep, SweptCase swept) => Summarise(swept.Result, new JsonObject
    {
        ["inputs"] = new JsonObject(sweep.Inputs.Zip(swept.Values, (input, value) => KeyValuePair.Create(input.Path, (JsonNode?)value))),
    });

    private static JsonObject Describe(Table table) => new()
    {
        ["caption"] = table.Caption,
        ["columns"] = List(table.Columns, text => text),
        ["rows"] = List(table.Rows, row => List(row, cell => cell is double number ? Number(number) : JsonSerializer.SerializeToNode(cell))),
    };

    private static JsonObject Describe(Chart chart) => new()
    {
        ["title"] = chart.Title,
        ["x_label"] = chart.XLabel,
        ["y_label"] = chart.YLabel,
        ["series"] = List(chart.Series, series => new JsonObject { ["name"] = series.Name, ["x"] = List(series.X, Number), ["y"] = List(series.Y, Number) }),
    };

    private static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}
