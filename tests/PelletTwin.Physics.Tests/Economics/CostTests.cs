using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Economics;

namespace PelletTwin.Physics.Tests.Economics;

public sealed class CostTests
{
    [Theory]
    [InlineData(0.06, 10)]
    [InlineData(0.15, 25)]
    [InlineData(0, 8)]
    public void Yearly_payments_at_the_recovery_factor_repay_the_investment(double interest, int years) =>
        Assert.Equal(1, Enumerable.Range(1, years).Sum(year => Capital.RecoveryFactor(interest, years) / Math.Pow(1 + interest, year)), 1e-12);

    [Fact]
    public void Larger_equipment_costs_more_inside_and_outside_the_valid_range()
    {
        CostCorrelation[] all =
        [
            CostCorrelation.ScrewConveyor, CostCorrelation.BucketElevator, CostCorrelation.Fan, CostCorrelation.RotaryDryer,
            CostCorrelation.Motor, CostCorrelation.VariableSpeedDrive, CostCorrelation.Multicyclone,
        ];
        foreach (var correlation in all)
        {
            double[] prices = [.. Enumerable.Range(-12, 16).Select(doublings => correlation.Price(correlation.UnitSize * correlation.Largest * Math.Pow(2, doublings)))];

            Assert.Equal(prices.Order(), prices);
            Assert.Equal(0, correlation.Price(0));
        }
    }

    [Fact]
    public void Gas_is_priced_on_its_higher_heating_value() =>
        Assert.Equal(8.5 * 55.5 + 100 * 0.05, Prices.BuiltIn.EnergyCost(new Consumption(Fuel.NaturalGas, 1000, 100 * 3.6e6))!.Value, 1e-9);

    [Fact]
    public void A_missing_price_gives_no_cost_unless_nothing_of_it_was_used()
    {
        var peat = Fuel.Coal with { Name = "peat" };

        Assert.Null(Prices.BuiltIn.EnergyCost(new Consumption(peat, 1, 3.6e6)));
        Assert.Equal(0.05, Prices.BuiltIn.EnergyCost(new Consumption(peat, 0, 3.6e6))!.Value, 1e-12);
    }
}
