using PelletTwin.Simulator.Beds;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.HotAirBelt;

internal sealed class HotAirBeltPlant : IPlantDesign
{
    public string Name => "hot-air-belt";

    public string Description => "8 t/h of wood chips on a two-stage hot-air belt dryer.";

    public string Equipment => $$"""
        material: wood-chips
        dryer:
          type: hot-air-belt
          width: 5 m
          length: 24 m
          discharge-delay: 30 s
          stages:
            - { air-temperature: 90 degC, air-velocity: 0.65 m/s, exhaust-temperature: 41 degC }
            - { air-temperature: 100 degC, air-velocity: 0.65 m/s, recirculation: 30 %, exhaust-temperature: 67 degC }
          design:
            feed-rate: 8 t/h
            feed-moisture: 50 %wb
            outlet-moisture: 11 %wb
            belt-speed: 0.67 m/min
            fan-speed: 80 %
        {{MillAndPress.Equipment}}
        outlet-moisture: { target: 11 %wb, low: 6 %wb, high: 17 %wb }
        """;

    public IReadOnlyList<Tag> Tags { get; } = BedLine.TagsAround(
        "dryer",
        new("ST105", "dryer.belt-speed", "m/min", 3), new("SC106", "dryer.fan-speed", "%", 1),
        new("TT111", "dryer.stage-1.air-temperature", "degC", 1), new("TT112", "dryer.stage-1.exhaust-temperature", "degC", 1),
        new("TT121", "dryer.stage-2.air-temperature", "degC", 1), new("TT122", "dryer.stage-2.exhaust-temperature", "degC", 1),
        new("MT123", "dryer.stage-2.exhaust-humidity", "%", 1), MoistureMeter.Tag);

    public IReadOnlyList<Tag> LabTests { get; } = [new("Moisture", "dryer.outlet-moisture", "%wb", 1)];

    public ISimulatedPlant Start(Scenario scenario) => new BedLine(scenario, new AirBelt(scenario), new BedFeed(8, 50, Spread: 1.5, EaseSpread: 0.04), 0.25);
}
