using PelletTwin.Physics.Press;

namespace PelletTwin.Cli.Press;

/// <summary>What <c>press --json</c> prints. A value that is not known is null.</summary>
internal static class PressJson
{
    public static object Of(IReadOnlyList<PressResult> results) => new
    {
        Specimens = results.Select(Describe),
        Groups = results.GroupBy(result => result.Group).Select(group => new
        {
            Name = group.Key,
            Specimens = group.Count(),
            Mean = PressMeasure.All.ToDictionary(measure => measure.Name, measure => measure.Over(group).Mean),
            StandardDeviation = PressMeasure.All.ToDictionary(measure => measure.Name, measure => measure.Over(group).Deviation),
        }),
    };

    private static OrderedDictionary<string, object?> Describe(PressResult result)
    {
        OrderedDictionary<string, object?> json = new() { ["name"] = result.Name, ["file"] = result.File, ["group"] = result.Group, ["columns"] = result.Columns };
        foreach (var measure in PressMeasure.All)
        {
            json[measure.Name] = measure.Of(result);
        }

        json["phases"] = result.Analysis?.Phases is { } phases ? new { Compression = Rows(phases.Compression), Hold = Rows(phases.Hold), Extrusion = Rows(phases.Extrusion) } : null;
        json["models"] = (result.Models?.Fits ?? []).Select(fit => new
        {
            fit.Model.Name,
            DensityErrorKgPerM3 = fit.DensityError,
            fit.IsDetermined,
            Parameters = fit.Parameters.Select(each => new { each.Parameter.Symbol, each.Parameter.Unit, each.Value, each.StandardError, each.FromStraightLine, each.Parameter.Meaning }),
        });
        json["not_fitted"] = (result.Models?.NotFitted ?? []).Select(each => new { each.Model.Name, each.Reason });
        json["warnings"] = result.Warnings;
        return json;
    }

    private static object? Rows(Phase? phase) => phase is { } rows ? new { FirstRow = rows.First + 1, LastRow = rows.Last + 1 } : null;
}
