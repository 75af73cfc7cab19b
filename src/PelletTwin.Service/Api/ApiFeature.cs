using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Service.Api;

/// <summary>The HTTP API, its OpenAPI description, and the queries that it shares with the screen.</summary>
internal sealed class ApiFeature : IServiceFeature
{
    private const string TokenScheme = "token";

    private PlantTime time = null!;
    private Calendar calendar = null!;
    private Tariff tariff = null!;

    public void Read(Setting root, ServiceConfig config) =>
        (time, calendar, tariff) = (new PlantTime(config.Plant.TimeZone), Calendar.Read(root, config.Plant.TimeZone), Tariff.Read(root));

    public void AddServices(WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddSingleton(time).AddSingleton(calendar).AddSingleton(tariff);
        services.AddSingleton<LineMonitor>().AddSingleton<TrendReader>().AddSingleton<EnergyBook>().AddSingleton<LabBook>();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options => BeStrict(options.SerializerOptions));
        services.AddOpenApi(options => options.AddDocumentTransformer((document, _, _) => Describe(document)));
    }

    public void Use(WebApplication app) => app.Use(ApiErrors.InvokeAsync);

    public void Map(WebApplication app)
    {
        app.MapOpenApi();
        var api = app.MapGroup("/api").WithMetadata(new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(ProblemDetails), ["application/problem+json"]));
        LineEndpoints.Map(api);
        TrendEndpoints.Map(api);
        EnergyEndpoints.Map(api);
        LabEndpoints.Map(api);
        AlarmEndpoints.Map(api);
    }

    // A misspelt or missing field is an error. Otherwise a lab result without its value would be read as zero.
    private static void BeStrict(JsonSerializerOptions json)
    {
        json.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        json.NumberHandling = JsonNumberHandling.Strict;
        json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        json.RespectRequiredConstructorParameters = true;
        json.RespectNullableAnnotations = true;
        json.AllowDuplicateProperties = false;
    }

    private static Task Describe(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "PelletTwin",
            Version = "v1",
            Description = "All that the operator's screen shows and does. A value that is not known is null. A service with accounts needs a token.",
        };
        document.Components ??= new OpenApiComponents();
        document.AddComponent(TokenScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "From 'pellettwin user token'." });
        document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(TokenScheme, document)] = [] }];
        return Task.CompletedTask;
    }
}
