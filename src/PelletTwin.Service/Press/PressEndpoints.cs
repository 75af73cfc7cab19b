using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PelletTwin.Service.Access;
using PelletTwin.Service.Api;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Press;

internal static class PressEndpoints
{
    private const string WhichKind = "`test` or `stroke`.";

    public static void Map(WebApplication app)
    {
        var press = app.MapGroup("/api/lines/{id}/press").WithTags("Press").ProducesProblem(StatusCodes.Status404NotFound);
        press.MapGet("", Status).WithSummary("The line's press and testing machine: latest result, totals and drift.");
        press.MapGet("/results", List).WithSummary("Tests or strokes, newest first (by default the last 1,000 of the last 30 days).");
        press.MapGet("/results.csv", Export).Produces<string>(contentType: CsvDownload.ContentType).WithSummary("The same as CSV, up to 100,000.");
        press.MapGet("/results/{result}/curve", Curve).WithSummary("Load against travel, thinned to about 400 points.");
        press.MapPost("/relearn", RelearnAsync).WithSummary("Learn afresh what is normal, as after a change of die or material. Needs an engineer.");
    }

    private static IEnumerable<PressStatus> Status(string id, LivePlant plant, PressBook book) => book.On(plant.Line(id).Definition).Select(book.Status);

    private static IReadOnlyList<PressRecord> List(string id, [Description(WhichKind)] string kind, [AsParameters] PeriodQuery period, LivePlant plant, PressBook book, int limit = 1000)
    {
        var (from, to) = period.Resolve(plant, TimeSpan.FromDays(30));
        return book.List(book.Find(plant.Line(id).Definition, kind), from, to, limit);
    }

    private static IResult Export(string id, [Description(WhichKind)] string kind, [AsParameters] PeriodQuery period, LivePlant plant, PressBook book, CancellationToken cancellation) =>
        CsvDownload.Of(
            "press.csv",
            ["time", "specimen", "peak_load_n", "work_to_peak_j", "compression_work_j", "extrusion_work_j", "peak_pressure_mpa", "density_kg_m3", "friction_share_pct", "energy_mj_per_t"],
            List(id, kind, period, plant, book, PressBook.MostListed).Select(one => new object?[]
            {
                one.Time, one.Specimen, one.PeakLoadN, one.WorkToPeakJ, one.CompressionWorkJ, one.ExtrusionWorkJ, one.PeakPressureMpa, one.DensityKgM3, one.FrictionSharePct, one.EnergyMjPerT,
            }),
            cancellation);

    private static PressCurve Curve(string id, long result, LivePlant plant, PressBook book) => book.Curve(plant.Line(id).Definition, result);

    private static async Task<NoContent> RelearnAsync(string id, [Description(WhichKind)] string kind, HttpContext context, LivePlant plant, PressBook book)
    {
        await book.RelearnAsync(book.Find(plant.Line(id).Definition, kind), AccessGate.CallerOf(context), context.RequestAborted);
        return TypedResults.NoContent();
    }
}
