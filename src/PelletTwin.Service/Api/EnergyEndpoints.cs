using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Access;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Api;

internal static class EnergyEndpoints
{
    private static readonly string[] Header =
    [
        "name", "from", "to", "recorded_h", "running_h", "pellets_t", "fuel_mj_per_t", "mill_kwh_per_t", "press_kwh_per_t", "auxiliary_kwh_per_t",
        "electricity_kwh_per_t", "fuel_mj_per_t_water", "cost_per_t", "currency", "co2_kg_per_t", "quality_min", "quality_mean", "quality_max",
    ];

    public static void Map(RouteGroupBuilder api)
    {
        var energy = api.MapGroup("/lines/{id}").WithTags("Energy");
        energy.MapGet("/energy", Report).WithSummary("Output, energy, cost and CO2 per tonne, by shift, day or month.");
        energy.MapGet("/energy.csv", Export).Produces<string>(contentType: CsvDownload.ContentType).WithSummary("The same as CSV.");
    }

    public static PeriodKind KindNamed(string? by) =>
        Enum.GetValues<PeriodKind>().Where(kind => by is null || kind.ToKebabCase() == by).ToList() is [var found, ..]
            ? found
            : throw RefusalException.Invalid($"'by' must be shift, day or month, not '{by}'.");

    private static IResult Export(string id, [AsParameters] EnergyQuery query, LivePlant plant, EnergyBook book, PlantTime time, CancellationToken cancellation)
    {
        var report = Report(id, query, plant, book, time);
        var rows = report.Periods.Select(period => new object?[]
        {
            period.Name, period.From, period.To, period.RecordedH, period.RunningH, period.PelletsT, period.FuelMjPerT, period.MillKwhPerT, period.PressKwhPerT,
            period.AuxiliaryKwhPerT, period.ElectricityKwhPerT, period.FuelMjPerTWater, period.CostPerT, report.Currency, period.Co2KgPerT,
            period.QualityMin, period.QualityMean, period.QualityMax,
        });
        return CsvDownload.Of("energy.csv", Header, rows, cancellation);
    }

    private static EnergyReport Report(string id, [AsParameters] EnergyQuery query, LivePlant plant, EnergyBook book, PlantTime time)
    {
        var (kind, now) = (KindNamed(query.By), plant.Clock.GetUtcNow());
        return book.Report(plant.Line(id).Definition, kind, query.Until is null ? now : time.Parse(query.Until), query.Count ?? EnergyBook.UsualCount(kind), now);
    }

    internal sealed class EnergyQuery
    {
        [FromQuery(Name = "by")]
        [Description("shift (the default), day or month.")]
        public string? By { get; init; }

        [FromQuery(Name = "until")]
        [Description("A time in the newest period. By default, now.")]
        public string? Until { get; init; }

        [FromQuery(Name = "count")]
        [Description("How many periods.")]
        public int? Count { get; init; }
    }
}
