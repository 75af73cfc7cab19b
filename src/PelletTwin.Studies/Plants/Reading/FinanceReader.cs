using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Economics;
using PelletTwin.Studies.Plants.Costs;
using PelletTwin.Studies.Plants.Live;

namespace PelletTwin.Studies.Plants.Reading;

/// <summary>Reads a scenario's <c>finance</c>, and makes sure that everything it buys has a price.</summary>
internal static class FinanceReader
{
    private const double Year = 366 * 24 * 3600;

    public static double PriceIndex(Layers plant) => plant["finance"].Optional("price-index")?.Number(0.01, 100) ?? 1;

    public static Finance Read(Layers plant, Prices prices, DryingStage? drying, MeasuredPlant? measured)
    {
        if (prices.PerDollar is null)
        {
            throw plant["prices"].Error($"the equipment's prices are in US dollars, so add 'exchange-rate': what one dollar is worth in {prices.Currency}.");
        }

        var (section, usual) = (plant["finance"], new Finance(prices));
        var finance = usual with
        {
            RunningTime = section.Optional("running-time")?.Quantity(Dimensions.Time, 3600, Year) ?? measured?.RunningTime ?? usual.RunningTime,
            Interest = section.Optional("interest")?.Share(max: 0.5) ?? usual.Interest,
            Staff = section.Optional("staff")?.Number(0, 1000) ?? usual.Staff,
            Maintenance = section.Optional("maintenance")?.Share(max: 0.5) ?? 0,
            OtherCosts = section.Optional("other-costs")?.Money(prices.Currency) ?? 0,
            PriceIndex = PriceIndex(plant),
            ChargesOwnFuel = section.Optional("charge-own-fuel")?.Flag() ?? false,
            DryFeedPrice = plant["dry-feed"].Optional("price") is { } price ? new(price.Price(prices.Currency, Dimensions.Mass, "t"), Path.GetFileName(price.File)) : null,
        };
        return drying is { Burner.Fuel: var fuel } && (drying.FuelOrigin == FuelOrigin.Bought || finance.ChargesOwnFuel) && prices.Of(fuel) is null
            ? throw plant["burner"].Error($"{fuel.Name} has no price. Add one under 'prices', as in 'fuels: {{ {fuel.Name}: 50 {prices.Currency}/t }}'.")
            : finance;
    }
}
