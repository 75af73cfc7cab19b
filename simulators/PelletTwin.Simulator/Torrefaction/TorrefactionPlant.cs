using PelletTwin.Simulator.Beds;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Torrefaction;

internal sealed class TorrefactionPlant : IPlantDesign
{
    public string Name => "torrefaction";

    public string Description => "4.5 t/h of pre-dried willow chips in a counter-current torrefaction reactor.";

    public string Equipment => $$"""
        material: willow-chips
        reactor:
          type: moving-bed
          diameter: 1.7 m
          length: 5 m
          shell-loss: 1 W/m2K
          higher-heating-value: 19.3 MJ/kg
          discharge-delay: 3 min
          design:
            feed-rate: 4.5 t/h
            feed-moisture: 15 %wb
            feed-temperature: 70 degC
            gas-flow: 4.2 kg/s
            gas-temperature: 258 degC
            outlet-temperature: 166 degC
            product-temperature: 259 degC
            solid-yield: 86 %
        {{MillAndPress.Equipment}}
        solid-yield: { target: 86 %, low: 81 %, high: 91 % }
        heating-value: { low: 20.4 MJ/kg }
        """;

    public IReadOnlyList<Tag> Tags { get; } = BedLine.TagsAround(
        "reactor", new("TT101", "reactor.gas-temperature", "degC", 1), new("TT102", "reactor.outlet-temperature", "degC", 1), new("FT103", "reactor.gas-flow", "kg/s", 3),
        new("TT105", "reactor.product-temperature", "degC", 1));

    public IReadOnlyList<Tag> LabTests { get; } = [new("Yield", "reactor.solid-yield", "%", 1), new("HHV", "reactor.heating-value", "MJ/kg", 2)];

    public ISimulatedPlant Start(Scenario scenario) => new BedLine(scenario, new Reactor(scenario), new BedFeed(4.5, 15, Spread: 2, EaseSpread: 0.06), 0.3, 0.05);
}
