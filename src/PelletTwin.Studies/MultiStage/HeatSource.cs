using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Studies.HotAirBelt;

namespace PelletTwin.Studies.MultiStage;

/// <summary>Hot water or steam that can heat drying air.</summary>
/// <param name="Name">As the user calls it.</param>
/// <param name="IsSteam">A steam heater costs more than a water heater.</param>
/// <param name="AirTemperature">°C of the hottest air that it can make.</param>
/// <param name="Available">W.</param>
/// <param name="ElectricityShare">Its price as a share of electricity's, for steam that would otherwise make power.</param>
/// <param name="FixedPrice">Per J, added to that.</param>
internal sealed record HeatSource(string Name, bool IsSteam, double AirTemperature, double Available, double ElectricityShare, double FixedPrice = 0)
{
    private const int MostSources = 4;

    public double Price(double electricity) => FixedPrice + ElectricityShare * electricity;

    /// <summary>Coolest first.</summary>
    public static IReadOnlyList<HeatSource> ReadAll(Setting list, string currency) => list.Items() is { Count: > 0 and <= MostSources } items
        ? [.. items.Select(item => Read(item, currency)).OrderBy(source => source.AirTemperature)]
        : throw list.Error($"give 1 to {MostSources} heat sources.");

    private static HeatSource Read(Setting section, string currency)
    {
        var (price, share) = (section.Optional("price"), section.Optional("share-of-electricity-price"));
        return price is null && share is null ? throw section.Error("give a 'price', a 'share-of-electricity-price', or both to be added.") : new(
            section.Required("name").Text(),
            section.Required("medium").Choice("water", "steam") == "steam",
            section.Required("air-temperature").Quantity(Dimensions.Temperature, 30, BeltDesign.HottestAir),
            section.Required("available").Quantity(Dimensions.Power, 0, 1e9),
            share?.Share(max: 5) ?? 0,
            price?.Price(currency, Dimensions.Energy, "MWh") ?? 0);
    }
}
