namespace PelletTwin.Simulator.RotaryLine;

internal sealed class TriplePassPlant : RotaryPlant
{
    public override string Name => "triple-pass";

    public override string Description => "9 t/h of sawdust and slivers in a gas-fired triple-pass drum.";

    public override Nameplate Nameplate { get; } = new(
        "sawdust", FuelSupply.NaturalGas, BurnerEfficiency: 0.9, Diameter: 3.2, Length: 10, DrumSpeed: 8, DischargeDelay: 40,
        GasFlow: 9.5, FeedRate: 9, FeedMoisture: 46, TargetMoisture: 10);

    public override Behaviour Behaviour { get; } = new(
        ResidenceTime: 330, HeatTransfer: 150, CriticalMoisture: 0.35, ShellLoss: 12, ShellThickness: 0.01, BurnerEfficiency: 0.93, ProbeLag: 25, Climate: 10)
    {
        Passes = [new(1.3, TimeShare: 0.17, Transfer: 1.6), new(2.2, TimeShare: 0.33, Transfer: 1.1), new(3.2, TimeShare: 0.5, Transfer: 0.8)],
    };

    protected override string DrumKeys => """
        type: rotary-triple-pass
        inner-diameter: 1.3 m
        middle-diameter: 2.2 m
        outer-diameter: 3.2 m
        fractions:
          - { name: sawdust, share: 70 %, shape: sphere, diameter: 1.5 mm }
          - { name: slivers, share: 30 %, shape: cylinder, diameter: 2 mm, length: 15 mm }
        """;
}
