using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Plants;
using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Emissions;

namespace PelletTwin.Service.Api;

/// <summary>What the plant's energy costs and emits, by the same prices and factors as the design studies.</summary>
internal sealed class Tariff(Prices prices, EmissionFactors emissions)
{
    private const double Tonne = 1000;

    public string Currency => prices.Currency;

    public static Tariff Read(Setting root)
    {
        var substances = Substances.Read(root);
        return new Tariff(PriceSettings.Read(root, substances), EmissionSettings.Read(root, substances));
    }

    /// <summary>Cost and kg of fossil CO2 for a tonne of pellets. Both are null when fuel or all energy went unmeasured, rather than too low.</summary>
    public (double? Cost, double? Co2) PerTonne(LineDefinition line, EnergyTotals totals)
    {
        var (fuel, heat, electricity) = (line.Burner?.Fuel, totals.Fuel.Ratio().OrNull(), totals.ElectricityRatio().OrNull());
        if ((fuel is null ? electricity : heat) is null)
        {
            return (null, null);
        }

        var used = new Consumption(fuel, Tonne * heat / fuel?.LowerHeatingValue ?? 0, Tonne * electricity ?? 0);
        return (prices.EnergyCost(used), emissions.Of(used)[Pollutant.CO2]);
    }

    /// <summary>What the figures cover, and where their prices and factors come from.</summary>
    public string Basis(LineDefinition line)
    {
        var fuel = line.Burner?.Fuel;
        var fuelPrice = fuel is null ? "" : $" Price of {fuel.Name}: {prices.Fuels.GetValueOrDefault(fuel.Name)?.Source ?? "not given"}.";
        return $"Cost and fossil CO2 cover {(fuel is null ? "only" : "the fuel, with its supply, and")} the electricity that is measured.{fuelPrice}"
            + $" Price of electricity: {prices.Electricity?.Source ?? "not given"}."
            + $" CO2 of electricity: {emissions.Electricity.Factors.GetValueOrDefault(Pollutant.CO2)?.Source ?? "not given"}.";
    }
}
