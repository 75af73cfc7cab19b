using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Beds;

/// <summary>What a unit is given in one step.</summary>
/// <param name="Time">The end of the step.</param>
/// <param name="Load">The feed that the operators ask for, as a share of design. Belts follow it.</param>
/// <param name="Feed">What really arrives.</param>
/// <param name="Ease">Of drying or reacting, 1 for the design feed.</param>
/// <param name="IsHeated">False during a stop.</param>
/// <param name="Weather">Outdoors.</param>
internal readonly record struct BedDuty(DateTimeOffset Time, double Load, Solids Feed, double Ease, bool IsHeated, Weather Weather);

/// <summary>What a unit did in one step, with the kg/s that it evaporated and the W that it was supplied.</summary>
internal sealed record BedResult(Solids Product, double ProductMoisture, double Evaporation, double Heat, double[] Readings)
{
    /// <summary>What the lab tests, by its column in the truth. Empty for a dryer, whose lab tests moisture.</summary>
    public IReadOnlyList<(string Column, double Value)> Qualities { get; init; } = [];
}

/// <summary>A belt dryer or a reactor, with its own instruments and controls.</summary>
internal interface IBed
{
    BedResult Step(in BedDuty duty);

    /// <summary>The operators answer a lab result.</summary>
    void Consider(double result);
}

/// <summary>The design feed: t/h, and %wb with its standard deviation between piles.</summary>
internal sealed record BedFeed(double Rate, double Moisture, double Spread, double EaseSpread);

/// <summary>A running pellet line around an <see cref="IBed"/>. Its readings are the feed rate, the bed's own, the weather's, and the mill's and press's.</summary>
internal sealed class BedLine : ISimulatedPlant
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromHours(3), Preheating = TimeSpan.FromMinutes(5), Refilling = TimeSpan.FromMinutes(25);

    private readonly Scenario scenario;
    private readonly IBed bed;
    private readonly double designRate;
    private readonly Weather weather;
    private readonly Feedstock feedstock;
    private readonly MillAndPress finishing;
    private readonly Laboratory laboratory;
    private readonly Noise operators, weigher;
    private readonly Wander surge;
    private readonly Lag feeder = new(30);
    private double plannedLoad = 1;
    private DateTimeOffset time;

    public BedLine(Scenario scenario, IBed bed, BedFeed feed, params double[] labErrors)
    {
        (this.scenario, this.bed, designRate) = (scenario, bed, feed.Rate);
        weather = new Weather(scenario, meanTemperature: 10);
        feedstock = new Feedstock(scenario, feed.Moisture, feed.Spread, feed.EaseSpread);
        finishing = new MillAndPress(scenario, Solids.Of(feed.Rate / 3.6, feed.Moisture).Dry);
        laboratory = new Laboratory(scenario, labErrors);
        (operators, weigher) = (new Noise(scenario.Seed, "operators"), new Noise(scenario.Seed, "weigher"));
        surge = new Wander(new Noise(scenario.Seed, "feeder"), 0.02, 0.05);
        time = scenario.Start - WarmUp - Scenario.Step;
        while (time + Scenario.Step < scenario.Start)
        {
            Step();
        }
    }

    public IReadOnlyDictionary<string, double> Totals => finishing.Totals;

    public static IReadOnlyList<Tag> TagsAround(string unit, params Tag[] own) => [new("WT104", $"{unit}.feed-rate", "t/h", 2), .. own, .. Weather.Tags, .. MillAndPress.Tags];

    public Snapshot Step()
    {
        time += Scenario.Step;
        weather.Step(time);
        feedstock.Step(time);
        plannedLoad = operators.Happens(everyHours: 6) ? operators.Between(0.88, 1.08) : plannedLoad;
        var stop = scenario.Find(EventKind.Stop, time);
        var load = feeder.Step(stop is not null || scenario.Has(EventKind.FeedPause, time) ? 0 : plannedLoad);
        var feedRate = load * designRate * (1 + surge.Step());
        var isHeated = stop is null || time >= stop.End - Preheating;
        var result = bed.Step(new BedDuty(time, load, Solids.Of(feedRate / 3.6, feedstock.Moisture), feedstock.Ease, isHeated, weather));
        finishing.Step(time, result.Product, isHeated ? 1 : 0, result.Heat);

        var isRunning = scenario.IsSettled(time) && scenario.IsSettled(time - Refilling);
        var lab = laboratory.Step(time, isRunning, result.Qualities.Count > 0 ? [.. result.Qualities.Select(quality => quality.Value)] : [result.ProductMoisture]);
        if (lab is not null && scenario.OperatorsTrim)
        {
            bed.Consider(lab.Values[0]);
        }

        double[] readings = [weigher.Scatter(feedRate, 0.02), .. result.Readings, .. weather.Read(), .. finishing.Read()];
        var truth = new Truth(isRunning, result.ProductMoisture, feedstock.Moisture, 3.6 * result.Evaporation) { Others = result.Qualities };
        return new Snapshot(time, scenario.Has(EventKind.Gap, time) ? [] : readings, truth, lab);
    }
}
