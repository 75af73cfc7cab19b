using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Api;

/// <summary>The <c>from</c> and <c>to</c> of a query string.</summary>
internal sealed class PeriodQuery
{
    [FromQuery(Name = "from")]
    [Description("The start, exclusive, in ISO 8601. Without an offset it is plant time.")]
    public string? From { get; init; }

    [FromQuery(Name = "to")]
    [Description("The end, inclusive. By default, now.")]
    public string? To { get; init; }

    public static string For(DateTimeOffset from, DateTimeOffset to) => $"from={from.UtcDateTime:s}Z&to={to.UtcDateTime:s}Z";

    public (DateTimeOffset From, DateTimeOffset To) Resolve(LivePlant plant, TimeSpan usual) =>
        new PlantTime(plant.Definition.TimeZone).Period(From, To, plant.Clock.GetUtcNow(), usual);
}
