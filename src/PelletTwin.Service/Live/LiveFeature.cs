using PelletTwin.Engine.Twin;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Service.Live;

/// <summary>The sources, the upkeep of the store, and each line's latest estimate over HTTP.</summary>
internal sealed class LiveFeature : IServiceFeature
{
    private ServiceConfig config = null!;

    /// <summary>Sources start last and stop first.</summary>
    public int Order => 100;

    public void Read(Setting root, ServiceConfig config) => this.config = config;

    public void AddServices(WebApplicationBuilder builder)
    {
        foreach (var source in config.Sources.All)
        {
            source.VerifyPrerequisites();
        }

        builder.Services.AddHostedService<Upkeep>().AddHostedService<Intake>();
    }

    public void Map(WebApplication app) => app.MapGet("/api/lines/{id}/latest", Latest)
        .Produces<Dictionary<string, object?>>()
        .ProducesProblem(StatusCodes.Status404NotFound)
        .WithTags("Lines")
        .WithSummary("The line's latest estimate, with the field names of estimates.csv, and its age in seconds as `age_s`.");

    private static IResult Latest(string id, LivePlant plant)
    {
        if (plant.Find(id) is not { } line)
        {
            var ids = plant.Definition.Lines.Select(known => known.Id);
            return Results.Problem($"There is no line '{id}'. {Spelling.Suggest(id, ids)}", statusCode: StatusCodes.Status404NotFound);
        }

        var latest = line.Latest;
        var fields = new Dictionary<string, object?>
        {
            ["time"] = latest?.Time.UtcDateTime,
            ["line"] = id,
            ["state"] = (latest?.State ?? LineState.Unknown).ToKebabCase(),
            ["age_s"] = latest is null ? null : Math.Round((plant.Clock.GetUtcNow() - latest.Time).TotalSeconds, 1),
        };
        foreach (var (index, column) in line.Definition.Columns.Index())
        {
            fields[column.Name] = latest?.Values[index] is { } value and not double.NaN ? Math.Round(value, column.Decimals) : null;
        }

        return Results.Json(fields);
    }
}
