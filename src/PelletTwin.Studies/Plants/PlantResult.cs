using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Emissions;
using PelletTwin.Studies.Plants.Costs;

namespace PelletTwin.Studies.Plants;

/// <summary>A solved scenario. Energy, consumption and emissions are per kg of pellets sold.</summary>
internal sealed class PlantResult
{
    /// <summary>J/m³, as in Mani 2005, Table 5.5.</summary>
    private const double DieselHeatingValue = 37e9;

    public PlantResult(PlantScenario scenario)
        : this(PlantBalance.Of(scenario))
    {
    }

    public PlantResult(PlantBalance balance)
    {
        Balance = balance;
        Equipment = Scenario.Equipment.SizedFor(balance);
        var power = Equipment.Sum(item => item.Power);
        Used = new Consumption(Scenario.Drying?.Burner.Fuel, balance.Fuel / Scenario.Pellets, power / Scenario.Pellets)
        {
            Diesel = Equipment.Sum(item => item.Diesel) / Scenario.Pellets,
            DriedMatter = balance.DriedMatter / Scenario.Pellets,
        };
        Emitted = Scenario.EmissionFactors.Of(Used);
        Cost = new PlantCost(balance, Equipment, Used);
    }

    public PlantScenario Scenario => Balance.Scenario;

    public PlantBalance Balance { get; }

    public IReadOnlyList<Equipment> Equipment { get; }

    public Consumption Used { get; }

    public EmissionInventory Emitted { get; }

    public PlantCost Cost { get; }

    public double FuelLowerHeat => Used.FuelMass * (Used.Fuel?.LowerHeatingValue ?? 0);

    public double FuelHigherHeat => Used.Fuel is { } fuel ? Used.FuelMass * fuel.DryFraction * fuel.HigherHeatingValue : 0;

    /// <summary>On the heating value that the scenario asks for.</summary>
    public double FuelEnergy => Scenario.UsesHigherHeatingValue ? FuelHigherHeat : FuelLowerHeat;

    public double DieselEnergy => Used.Diesel * DieselHeatingValue;

    public double TotalEnergy => FuelEnergy + Used.Electricity + DieselEnergy;

    public IEnumerable<string> Warnings =>
    [
        .. Balance.Duty?.Warnings ?? [],
        .. Scenario.Mill.Warnings,
        .. Scenario.Press.Warnings,
        .. Equipment.SelectMany(item => item.Price.Warnings),
        .. Balance.WaterLostAfterDryer < -1e-3 * Balance.Milled
            ? [$"The pellets are wetter than what enters the mill, so {-3600 * Balance.WaterLostAfterDryer:F0} kg/h of water must be added."]
            : Array.Empty<string>(),
    ];
}
