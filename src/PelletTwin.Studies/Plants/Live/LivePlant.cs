using System.Globalization;
using PelletTwin.Input.Settings;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.Plants.Live;

/// <summary>The <c>from-plant</c> section: where the twin's results are, which part of them to use, and what the burner burned.</summary>
internal sealed class LivePlant
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(365), ShortestTypical = TimeSpan.FromHours(24);
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ssK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ssK"];

    private readonly Setting section;
    private readonly string path;
    private readonly Setting? lineName;
    private readonly DateTimeOffset? from, to;
    private readonly TimeSpan? last;
    private readonly Burner burner;

    public LivePlant(Setting section, Substances substances)
    {
        this.section = section;
        (path, lineName, burner) = (section.Required("results").FilePath(), section.Optional("line"), substances.ReadBurner(section.Required("burner")));
        (from, to, last) = (Time(section.Optional("from")), Time(section.Optional("to")), section.Optional("last")?.Duration(TimeSpan.FromMinutes(1)));
        if (from >= to || (from is not null && last is not null))
        {
            throw section.Error(last is null ? "'to' must be later than 'from'." : "give either 'from' or 'last'.");
        }
    }

    /// <summary>Stands in while a file's keys are checked. Its moistures are so far apart that no stated one conflicts with them.</summary>
    public MeasuredPlant BeforeMeasuring => new(burner, 1, new WetBasis(0.96), new WetBasis(0), 1);

    public MeasuredPlant Measure(StudyContext context)
    {
        context.ReportProgress($"Reading the plant's results in {path}");
        using var history = context.OpenHistory(path);
        var line = Choose(history.Lines);
        var end = to < line.End ? to.Value : line.End;
        var start = (from ?? (last < end - line.Start ? end - last : null)) is { } wanted && wanted > line.Start ? wanted : line.Start;
        if (start >= end)
        {
            throw section.Error($"{line.Id} has no results in this period. They run from {Period(line.Start, line.End)}.");
        }

        var (totals, origin) = (history.Totals(line.Id, start, end, context.Cancellation), $"{line.Id}, {Period(start, end)}");
        if (Lacking(totals) is { } lack)
        {
            throw section.Error($"the results of {origin} {lack}.");
        }

        static StageEnergy? Stage(double energy, string subject) => energy >= 0 ? new(energy, $"{subject} {energy / 3600:0.#} kWh/t, as measured.") : null;
        return new MeasuredPlant(burner, totals.Pellets / totals.Running.TotalSeconds, WetBasis.FromPercent(totals.FeedMoisture), WetBasis.FromPercent(totals.OutletMoisture), totals.Fuel)
        {
            RunningTime = totals.Running / totals.Covered * Year.TotalSeconds,
            Mill = Stage(totals.Mill, "The mill takes"),
            Press = Stage(totals.Press, "The press takes"),
            Auxiliaries = Stage(totals.Auxiliaries, "All other motors take"),
            Origin = origin,
            Warnings = totals.Running < ShortestTypical ? [$"The plant's figures rest on only {totals.Running.TotalHours:0.#} h of running."] : [],
        };
    }

    private static string? Lacking(PeriodTotals totals) => totals switch
    {
        { Running.Ticks: 0 } => "show no time in which the line ran",
        { Pellets: not > 0 } => "have no pellet output",
        { Fuel: not > 0 } => "have no fuel use",
        _ => totals.FeedMoisture > totals.OutletMoisture ? null : "have no feed moisture above the outlet's, so the dryer's duty is not known",
    };

    private static string Period(DateTimeOffset start, DateTimeOffset end) => $"{start.UtcDateTime:yyyy-MM-dd HH:mm} to {end.UtcDateTime:yyyy-MM-dd HH:mm} UTC";

    private static DateTimeOffset? Time(Setting? setting) => setting is null ? null
        : DateTimeOffset.TryParseExact(setting.Text(), TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time
        : throw setting.Error($"expected a date such as 2025-03-01, or a time such as 2025-03-01 06:00+01:00, but found '{setting.Text()}'.");

    private RecordedLine Choose(IReadOnlyList<RecordedLine> lines) => lines switch
    {
        [] => throw section.Error($"{path} holds no results."),
        _ when lineName is not null => lineName.Choice(lines, line => line.Id),
        [var only] => only,
        _ => throw section.Error($"the results are of several lines, so add 'line'. Choose from: {string.Join(", ", lines.Select(line => line.Id))}."),
    };
}
