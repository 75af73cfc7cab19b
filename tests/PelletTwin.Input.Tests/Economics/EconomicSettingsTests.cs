using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Emissions;

namespace PelletTwin.Input.Tests.Economics;

public sealed class EconomicSettingsTests
{
    [Theory]
    [InlineData("10 EUR/GJ", 0.555)]
    [InlineData("36 €/MWh", 0.555)]
    [InlineData("10 EUR/GJ LHV", 0.500)]
    [InlineData("0,40 EUR/Nm3", 0.5575)]
    [InlineData("555 EUR/t", 0.555)]
    public void A_gas_price_may_be_by_heat_volume_or_mass(string price, double perKilogram) =>
        Assert.Equal(perKilogram, Read($"prices: {{ currency: EUR, fuels: {{ natural-gas: '{price}' }} }}").Prices.Of(Fuel.NaturalGas)!.Value, 0.001);

    [Fact]
    public void Dollar_prices_fill_in_for_another_currency_only_at_an_exchange_rate()
    {
        Assert.Null(Read("prices: { currency: SEK }").Prices.Of(Fuel.Coal));
        Assert.Equal(0.6, Read("prices: { currency: SEK, exchange-rate: 10 }").Prices.Of(Fuel.Coal)!.Value, 1e-12);
    }

    [Fact]
    public void A_factor_that_is_given_replaces_only_itself_and_keeps_its_source()
    {
        var factors = Read("emissions: { source: Grid report 2024, electricity: { co2: 380 g/kWh }, impacts: { climate: { nox: 0 } } }").Factors;
        var used = new Consumption(null, 0, 3.6e6);

        Assert.Equal(0.38, factors.Of(used)[Impact.Climate], 1e-12);
        Assert.Equal(EmissionFactors.BuiltIn.Of(used)[Pollutant.NOx], factors.Of(used)[Pollutant.NOx]);
        Assert.Equal("Grid report 2024", factors.Electricity.Factors[Pollutant.CO2].Source);
    }

    [Theory]
    [InlineData("prices: { electricity: 0.2 EUR/kWh }", "'EUR' is not this file's currency")]
    [InlineData("prices: { electricity: 0.2 }", "as in '0.2 USD/kWh'")]
    [InlineData("prices: { electricity: -1 USD/kWh }", "below zero")]
    [InlineData("prices: { fuels: { coal: 1 USD/Nm3 } }", "'Nm3' is not a unit")]
    [InlineData("prices: { fuels: { natural-gass: 9 USD/GJ } }", "Did you mean 'natural-gas'?")]
    [InlineData("emissions: { electricity-mix: { hydro: 50 %, coal: 30 % } }", "add up to 80 %")]
    public void A_mistake_is_named(string yaml, string problem) =>
        Assert.Contains(problem, Assert.Throws<InputException>(() => Read(yaml)).Message, StringComparison.Ordinal);

    private static (Prices Prices, EmissionFactors Factors) Read(string yaml)
    {
        var root = SettingsFile.Parse(yaml, "study.yaml");
        var read = (PriceSettings.Read(root, Substances.BuiltIn), EmissionSettings.Read(root, Substances.BuiltIn));
        root.RejectUnknownKeys();
        return read;
    }
}
