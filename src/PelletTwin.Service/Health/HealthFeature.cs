using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using OpenTelemetry.Metrics;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Service.Health;

/// <summary>/healthz for supervisors, and /metrics for Prometheus.</summary>
internal sealed class HealthFeature : IServiceFeature
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private int mostSeries;

    public void Read(Setting root, ServiceConfig config) => mostSeries = 1000 + config.Plant.Lines.Sum(line => line.Columns.Count);

    public void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<ServiceHealth>().AddHostedService<ServiceMetrics>();
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(ServiceMetrics.MeterName)
            .AddView(_ => new MetricStreamConfiguration { CardinalityLimit = mostSeries })
            .AddPrometheusExporter());
    }

    public void Map(WebApplication app)
    {
        app.MapGet("/healthz", Check)
            .Produces<HealthReport>()
            .Produces<HealthReport>(StatusCodes.Status503ServiceUnavailable)
            .WithTags("Plant")
            .WithSummary("The health of every part. The status is 503 while a source is not connected or nothing can be stored.");
        app.MapPrometheusScrapingEndpoint();
    }

    private static IResult Check(ServiceHealth health)
    {
        var report = health.Report();
        return Results.Json(report, Json, statusCode: report.Status == HealthStatus.Down ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK);
    }
}
