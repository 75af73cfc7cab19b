using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using PelletTwin.Input.Dryers;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;
using PelletTwin.Studies.Drying;
using PelletTwin.Studies.HotAirBelt;

namespace PelletTwin.Studies.MultiStage;

/// <summary>The kg of dry air that take one kg of dry feed to the target moisture in one pass.</summary>
internal interface IAirDemand
{
    /// <summary>Where the figures come from, as a sentence.</summary>
    string Origin { get; }

    /// <summary>By the air's °C, for outdoor air.</summary>
    DemandCurve Curve { get; }

    /// <summary>For air at a temperature in °C that has a humidity in kg/kg from earlier stages.</summary>
    double At(double celsius, double humidity);
}

/// <summary>Air demands at rising temperatures in °C, joined by straight lines (Holmberg and Ahtila 2004, section 7).</summary>
internal sealed class DemandCurve(IReadOnlyList<(double Celsius, double Demand)> points)
{
    private readonly LinearSpline? line = points.Count > 1 ? LinearSpline.Interpolate(points.Select(point => point.Celsius), points.Select(point => point.Demand)) : null;

    public double Coolest { get; } = points.Min(point => point.Celsius);

    public double Hottest { get; } = points.Max(point => point.Celsius);

    /// <summary>Held at its end values outside its range.</summary>
    public double this[double celsius] => line?.Interpolate(Math.Clamp(celsius, Coolest, Hottest)) ?? points[0].Demand;
}

/// <summary>From drying tests. As in the paper, the air's humidity is taken to make no difference.</summary>
internal sealed record MeasuredDemand(DemandCurve Curve) : IAirDemand
{
    private const double SameMoisture = 0.02;

    public string Origin => "Air demand is interpolated in the measured table, whatever the air's humidity.";

    public static MeasuredDemand Read(Setting section, DryerFeed feed, DryBasis target, double hottestSource)
    {
        var (from, to, rows) = (section.Required("from"), section.Required("to"), section.Required("rows"));
        if (Math.Abs(from.Moisture().ToDryBasis().Ratio - feed.Moisture.Ratio) > SameMoisture * feed.Moisture.Ratio)
        {
            throw from.Error($"the tests started at {from.Text()}, but the feed is at {feed.Moisture.Ratio:G3} kg/kg. For another feed, use 'belt-model'.");
        }

        double[] ends = [.. to.Items().Select(end => end.Moisture().ToDryBasis().Ratio)];
        if (ends.Length == 0 || ends.Distinct().Count() < ends.Length || target.Ratio < ends.Min() - 0.005 || target.Ratio > ends.Max() + 0.005)
        {
            throw to.Error($"list different final moistures that span the target, which is {target.Ratio:G3} kg/kg.");
        }

        double ToTarget(Setting air) => air.Items().Select(value => value.Number(0.1, 1e5)).ToList() is var demands && demands.Count == ends.Length
            ? ends.Length == 1 ? demands[0] : LinearSpline.Interpolate(ends, demands).Interpolate(target.Ratio)
            : throw air.Error($"give {ends.Length} values, one for each moisture under 'to'.");
        var points = rows.Items().Select(row => (Celsius: row.Required("temperature").Quantity(Dimensions.Temperature, 20, 300), ToTarget(row.Required("air")))).ToList();
        return points.Count > 0 && points.DistinctBy(point => point.Celsius).Count() == points.Count && points.Max(point => point.Celsius) >= hottestSource - 1e-6
            ? new(new DemandCurve(points))
            : throw rows.Error($"give rows at different temperatures that reach the hottest source's {hottestSource:F0} °C.");
    }

    public double At(double celsius, double humidity) => celsius >= Curve.Coolest - 1e-6
        ? Curve[celsius]
        : throw new NoSolutionException("air demand", $"No air demand was measured below {Curve.Coolest:F0} °C.");
}

/// <summary>From the hot-air belt model, with air at a velocity in m/s as measured outdoors, through a bed of a depth in m.</summary>
internal sealed class ModelledDemand(BeltDryer dryer, double depth, double velocity, DryerFeed feed, DryBasis target, AmbientAir outdoors)
    : IAirDemand
{
    private const int Coolest = 30;
    private const int Stride = 5;

    private readonly Dictionary<(double, double), double> known = [];

    public string Origin => $"Air demand is from the belt model, for {100 * depth:G3} cm of {dryer.Material.Name}. Its drying rate was fitted to laboratory spruce chips, "
        + "and in air above 130 °C it asks for up to a quarter too little air.";

    /// <summary>°C that the sources can make. The curve is exact at these.</summary>
    public IReadOnlyList<double> SourceTemperatures { get; private init; } = [];

    public DemandCurve Curve => field ??= Tabulate();

    public static ModelledDemand Read(
        Setting section, Substances substances, double velocity, DryerFeed feed, DryBasis target, AmbientAir outdoors, IEnumerable<HeatSource> sources)
    {
        // Air demand does not depend on the belt's width. A wide one keeps the length within the solver's limit.
        var dryer = BeltSettings.WithLosses(section, new BeltDryer(substances.MaterialNamed(section.Required("material")), 10, double.NaN, [new(1)]));
        return new(dryer, BeltDesign.ReadDepth(section), velocity, feed with { DryRate = 1, Temperature = feed.In(outdoors).Temperature }, target, outdoors)
        {
            SourceTemperatures = [.. sources.Select(source => source.AirTemperature)],
        };
    }

    public double At(double celsius, double humidity)
    {
        if (!known.TryGetValue((celsius, humidity), out var demand))
        {
            var heated = velocity * MoistAir.SpecificVolume(celsius, humidity) / MoistAir.SpecificVolume(outdoors.Temperature, outdoors.Humidity);
            var solver = new BeltSolver(new BeltDesign(dryer, depth, [new StageDuty(celsius, heated)]), feed, outdoors with { Humidity = humidity });
            known[(celsius, humidity)] = demand = solver.Size(target).FanAir;
        }

        return demand;
    }

    // From the hottest down, until the air is too cool to reach the target.
    private DemandCurve Tabulate()
    {
        List<(double, double)> points = [];
        try
        {
            var between = Generate.LinearRange(Math.Min(Coolest, SourceTemperatures.Max()), Stride, SourceTemperatures.Max());
            foreach (var celsius in between.Union(SourceTemperatures).OrderDescending())
            {
                points.Add((celsius, At(celsius, outdoors.Humidity)));
            }
        }
        catch (NoSolutionException) when (points.Count > 0)
        {
            return new(points);
        }

        return new(points);
    }
}
