using PelletTwin.Physics.Economics;

namespace PelletTwin.Studies.Plants.Costs;

/// <summary>A plant's costs for a year (Mani 2005, eqs. 5.5 to 5.9). Every price that it uses must be known.</summary>
internal sealed class PlantCost(PlantBalance balance, IReadOnlyList<Equipment> equipment, Consumption perKilogram)
{
    private Finance Finance => balance.Scenario.Finance;

    private Prices Prices => Finance.Prices;

    /// <summary>kg of pellets sold in a year.</summary>
    public double Output => balance.Scenario.Pellets * Finance.RunningTime;

    public double Investment => equipment.Sum(item => item.InstalledCost);

    public double Capital => equipment.Sum(CapitalOf);

    public double Fuel => balance.OwnFuel > 0 && !Finance.ChargesOwnFuel ? 0 : Output * Prices.FuelCost(perKilogram)!.Value;

    public double Electricity => Output * Prices.ElectricityCost(perKilogram)!.Value;

    public double Diesel => Output * Prices.DieselCost(perKilogram)!.Value;

    public double Feed => Finance.RunningTime * (balance.WetFeed * Prices.Feed!.Value + balance.DryFeed * (Finance.DryFeedPrice ?? Prices.Feed).Value);

    public double Labour => Finance.Staff * Finance.RunningTime * Prices.Wage!.Value;

    public IReadOnlyList<(string Name, double Amount)> Parts =>
    [
        ("Capital", Capital), ("Labour", Labour), ("Fuel", Fuel), ("Electricity", Electricity), ("Diesel", Diesel), ("Feed", Feed),
        ("Maintenance", Finance.Maintenance * Investment), ("Other", Finance.OtherCosts),
    ];

    public double Total => Parts.Sum(part => part.Amount);

    public double CapitalOf(Equipment item) => item.InstalledCost * Physics.Economics.Capital.RecoveryFactor(Finance.Interest, item.Life);

    public double PerTonne(double yearly) => 1000 * yearly / Output;
}
