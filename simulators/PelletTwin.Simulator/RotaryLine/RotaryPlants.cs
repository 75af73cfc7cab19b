using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.RotaryLine;

internal sealed class SawdustGasPlant : RotaryPlant
{
    public override string Name => PlantDesigns.DefaultName;

    public override string Description => "8 t/h of sawdust in a gas-fired rotary drum.";

    public override Nameplate Nameplate { get; } = new(
        "sawdust", FuelSupply.NaturalGas, BurnerEfficiency: 0.9, Diameter: 3.6, Length: 14, DrumSpeed: 7.5, DischargeDelay: 60,
        GasFlow: 12, FeedRate: 8, FeedMoisture: 42, TargetMoisture: 10);

    public override Behaviour Behaviour { get; } = new(
        ResidenceTime: 380, HeatTransfer: 200, CriticalMoisture: 0.3, ShellLoss: 14, ShellThickness: 0.012, BurnerEfficiency: 0.92, ProbeLag: 30, Climate: 8);
}

internal sealed class ChipsWoodPlant : RotaryPlant
{
    public override string Name => "chips-wood";

    public override string Description => "18 t/h of wet wood chips in a large, hot rotary drum fired with dry sawdust.";

    public override Nameplate Nameplate { get; } = new(
        "wood-chips", FuelSupply.DrySawdust, BurnerEfficiency: 0.8, Diameter: 4.6, Length: 22, DrumSpeed: 4.5, DischargeDelay: 120,
        GasFlow: 20, FeedRate: 18, FeedMoisture: 50, TargetMoisture: 11);

    public override Behaviour Behaviour { get; } = new(
        ResidenceTime: 900, HeatTransfer: 85, CriticalMoisture: 0.45, ShellLoss: 9, ShellThickness: 0.02, BurnerEfficiency: 0.83, ProbeLag: 45, Climate: 2);
}

internal sealed class ShavingsSmallPlant : RotaryPlant
{
    public override string Name => "shavings-small";

    public override string Description => "2.5 t/h of shavings in a small, cool, gas-fired rotary drum.";

    public override Nameplate Nameplate { get; } = new(
        "shavings", FuelSupply.NaturalGas, BurnerEfficiency: 0.9, Diameter: 2.2, Length: 9, DrumSpeed: 10, DischargeDelay: 30,
        GasFlow: 3.4, FeedRate: 2.5, FeedMoisture: 34, TargetMoisture: 9);

    public override Behaviour Behaviour { get; } = new(
        ResidenceTime: 260, HeatTransfer: 230, CriticalMoisture: 0.25, ShellLoss: 16, ShellThickness: 0.008, BurnerEfficiency: 0.87, ProbeLag: 20, Climate: 16);
}
