using PelletTwin.Input.Settings;
using PelletTwin.Physics.Properties;
using PelletTwin.Studies.Drying;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>Sizes or rates a hot-air belt dryer, at one point or over a year of weather.</summary>
internal sealed class BeltStudy : IStudyKind
{
    public string Name => "hot-air-belt";

    public string Title => "Hot-air belt dryer";

    public Study Read(Setting root)
    {
        var feedSection = root.Required("feed");
        var feed = DryerFeed.Read(feedSection);
        var design = BeltDesign.Read(root.Required("dryer"), Substances.Read(root).MaterialNamed(feedSection.Required("material")));
        DryBasis? target = root.Optional("target-moisture") is { } wanted ? feed.ReadTarget(wanted) : null;
        if (target is null && double.IsNaN(design.Dryer.Length))
        {
            throw root.Error("give a 'target-moisture' to size the belt, the dryer's 'length' to find the outlet moisture, or both to find the air flow.");
        }

        if (root.Optional("weather") is not { } year)
        {
            WeatherPeriod[] now = [new("", 1, OutdoorAir.Read(root.Optional("ambient")))];
            return context => BeltPointReport.Of(Solve(design, feed, target, now, context with { ReportProgress = _ => { } })[0]);
        }

        var readWeather = root.Optional("ambient") is { } ambient ? throw ambient.Error("give either 'ambient' or 'weather'.") : Weather.Read(year);
        var seconds = RunningTime.Read(root);
        return context =>
        {
            var weather = readWeather(context);
            return BeltYearReport.Of(weather, Solve(design, feed, target, weather.Periods, context), seconds);
        };
    }

    // One belt serves all year: the hardest period sets its length, and the fans are turned down in the others.
    private static List<BeltPoint> Solve(BeltDesign design, DryerFeed feed, DryBasis? target, IReadOnlyList<WeatherPeriod> periods, StudyContext context)
    {
        var solvers = periods.Select(period => new BeltSolver(design, feed with { Moisture = period.FeedMoisture ?? feed.Moisture }, period.Air)).ToList();
        var length = double.IsNaN(design.Dryer.Length) ? LengthForAll(solvers, target!.Value) : design.Dryer.Length;
        return [.. solvers.Select((solver, i) =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.ReportProgress($"Weather period {i + 1} of {periods.Count}");
            return BeltLimits.Enforce(target is { } moisture ? solver.TurnDown(length, moisture) : solver.Run(length));
        })];
    }

    private static double LengthForAll(List<BeltSolver> solvers, DryBasis target) =>
        solvers.Aggregate(0.0, (length, solver) => length > 0 && solver.Run(length).OutletMoisture.Ratio <= target.Ratio ? length : solver.Size(target).Dryer.Length);
}
