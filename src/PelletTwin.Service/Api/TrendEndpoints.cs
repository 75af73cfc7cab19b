using System.ComponentModel;
using PelletTwin.Engine.Plants;
using PelletTwin.Service.Live;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Api;

/// <summary>The routes that read a line's past.</summary>
internal static class TrendEndpoints
{
    private const string Names = "Columns and signals, separated by commas.";
    private const string Points = "At most this many points. Each holds the least, mean and greatest value of its stretch.";

    public static void Map(RouteGroupBuilder api)
    {
        var trends = api.MapGroup("/lines/{id}").WithTags("Trends");
        trends.MapGet("/trend", Get).WithSummary("Columns and signals over a period (by default the main quality over the last day), with lab results and alarms.");
        trends.MapGet("/trend.csv", Export).Produces<string>(contentType: CsvDownload.ContentType)
            .WithSummary("Columns and signals as CSV: every stored step, or with `points` the least, mean and greatest of each stretch.");
    }

    private static TrendResult Get(
        string id, [AsParameters] PeriodQuery period, [Description(Names)] string? names, LivePlant plant, TrendReader reader, [Description(Points)] int points = TrendReader.UsualPoints)
    {
        var line = plant.Line(id).Definition;
        var (from, to) = period.Resolve(plant, TimeSpan.FromDays(1));
        var wanted = Series(line, names) ?? [.. line.Qualities.Take(1).SelectMany(quality => TrendReader.NamesOf(line, quality)).Select(name => SeriesInfo.Named(line, name))];
        var data = reader.Read(line, [.. wanted.Select(series => series.Name)], from, to, points);
        var series = wanted.Select(info => (Info: info, Values: data[info.Name]))
            .Select(each => new SeriesValues(each.Info.Name, each.Info.Unit, Nullable(each.Values.Min), Nullable(each.Values.Mean), Nullable(each.Values.Max)));
        return new TrendResult(from, to, data.Trend.Resolution.TotalSeconds, data.Trend.Times, [.. series], data.Labs, data.Alarms, data.HasAllMarks);
    }

    private static IResult Export(
        string id, [AsParameters] PeriodQuery period, [Description(Names)] string? names, [Description(Points)] int? points,
        LivePlant plant, TrendReader reader, History history, CancellationToken cancellation)
    {
        var line = plant.Line(id).Definition;
        var (from, to) = period.Resolve(plant, TimeSpan.FromDays(1));
        var wanted = Series(line, names) ?? [.. SeriesInfo.Columns(line), .. SeriesInfo.Signals(line)];
        var (time, fileName) = (new PlantTime(line.TimeZone), $"trend-{from:yyyyMMdd-HHmm}.csv");
        var headings = wanted.Select(series => line.IndexOfColumn(series.Name) is not null || series.Unit.Length == 0 ? series.Name : $"{series.Name} ({series.Unit})");
        if (points is { } most)
        {
            var trend = reader.Read(line, [.. wanted.Select(series => series.Name)], from, to, most).Trend;
            var stretches = trend.Times.Select((at, i) => (object?[])[at, time.Show(at, PlantTime.WithSeconds), .. trend.Series.SelectMany(one => new[] { one.Min[i], one.Mean[i], one.Max[i] })]);
            return CsvDownload.Of(fileName, ["time", "plant_time", .. headings.SelectMany(name => new[] { $"{name} min", $"{name} mean", $"{name} max" })], stretches, cancellation);
        }

        var places = wanted.Select(series => (Column: line.IndexOfColumn(series.Name), Signal: line.Signals.TakeWhile(signal => signal.Name != series.Name).Count())).ToList();
        var steps = history.Estimates(line, from, to).Select(step =>
            (object?[])[step.Time, time.Show(step.Time, PlantTime.WithSeconds), step.State, .. places.Select(place => place.Column is { } column ? step.Values[column] : step.Signals[place.Signal])]);
        return CsvDownload.Of(fileName, ["time", "plant_time", "state", .. headings], steps, cancellation);
    }

    private static List<SeriesInfo>? Series(LineDefinition line, string? names) =>
        names?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct().Select(name => SeriesInfo.Named(line, name)).ToList();

    private static double?[] Nullable(double[] values) => Array.ConvertAll(values, value => Math.Round(value, 6).OrNull());

    private sealed record SeriesValues(string Name, string Unit, double?[] Min, double?[] Mean, double?[] Max);

    private sealed record TrendResult(
        DateTimeOffset From, DateTimeOffset To, double ResolutionS, IReadOnlyList<DateTimeOffset> Times,
        IReadOnlyList<SeriesValues> Series, IReadOnlyList<LabMark> Labs, IReadOnlyList<AlarmMark> Alarms, bool HasAllMarks);
}
