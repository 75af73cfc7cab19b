using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Input.Dryers;

/// <summary>The keys of a hot-air belt dryer that plant configs and studies share.</summary>
internal static class BeltSettings
{
    public const double LongestBelt = 500;

    public const int MostStages = 6;

    public static BeltDryer Dryer(Setting section, Material material, double length) =>
        WithLosses(section, new BeltDryer(material, section.Required("width").Quantity(Dimensions.Length, 0.1, 30), length, Stages(section.Required("stages"))));

    /// <summary>Reads the keys that say how far a real dryer falls short of the ideal one.</summary>
    public static BeltDryer WithLosses(Setting section, BeltDryer dryer) => dryer with
    {
        DryingFactor = section.Optional("drying-factor")?.Number(0.001, 1000) ?? dryer.DryingFactor,
        SizeSpread = section.Optional("size-spread")?.Share() ?? dryer.SizeSpread,
        Bypass = section.Optional("air-bypass")?.Share(max: 0.8) ?? dryer.Bypass,
        HeatLoss = section.Optional("heat-loss")?.Share(max: 0.5) ?? dryer.HeatLoss,
    };

    public static double Length(Setting dryer) => dryer.Required("length").Quantity(Dimensions.Length, 0.5, LongestBelt);

    public static double Recirculation(Setting stage) => stage.Optional("recirculation")?.Share(max: 0.9) ?? 0;

    private static IReadOnlyList<BeltStage> Stages(Setting list)
    {
        var items = list.Items();
        if (items.Count is 0 or > MostStages)
        {
            throw list.Error($"a belt dryer has 1 to {MostStages} stages.");
        }

        var shares = Shares.Read(list, "stages");
        var sources = items.Select(stage => stage.Optional("air-from")?.Choice<AirSource>() ?? AirSource.Outdoors).ToList();
        return sources[0] == AirSource.Outdoors
            ? [.. shares.Zip(sources, (share, source) => new BeltStage(share, source))]
            : throw items[0].Required("air-from").Error("the first stage has no stage before it.");
    }
}
