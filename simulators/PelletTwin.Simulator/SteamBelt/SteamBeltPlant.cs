using PelletTwin.Simulator.Beds;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.SteamBelt;

internal sealed class SteamBeltPlant : IPlantDesign
{
    public string Name => "steam-belt";

    public string Description => "10 t/h of pre-dried beech chips on a two-section superheated-steam belt dryer.";

    public string Equipment => $$"""
        material: beech-chips
        dryer:
          type: steam-belt
          width: 2.5 m
          discharge-delay: 30 s
          sections:
            - { length: 11 m, bed-depth: 10 cm, steam-temperature: 150 degC, steam-velocity: 0.45 m/s, return-temperature: 126 degC }
            - { length: 35 m, bed-depth: 20 cm, steam-temperature: 140 degC, steam-velocity: 0.45 m/s, return-temperature: 115 degC }
          design:
            feed-rate: 10 t/h
            feed-moisture: 20 %wb
            outlet-moisture: 9 %wb
            belt-speed: 1.6 m/min
        {{MillAndPress.Equipment}}
        outlet-moisture: { target: 9 %wb, low: 5 %wb, high: 13 %wb }
        """;

    public IReadOnlyList<Tag> Tags { get; } = BedLine.TagsAround(
        "dryer",
        new("AT103", "dryer.feed-moisture", "%wb", 1), new("ST105", "dryer.belt-speed", "m/min", 3),
        new("TT111", "dryer.section-1.steam-temperature", "degC", 1), new("TT112", "dryer.section-1.return-temperature", "degC", 1),
        new("TT121", "dryer.section-2.steam-temperature", "degC", 1), new("TT122", "dryer.section-2.return-temperature", "degC", 1), MoistureMeter.Tag);

    public IReadOnlyList<Tag> LabTests { get; } = [new("Moisture", "dryer.outlet-moisture", "%wb", 1)];

    public ISimulatedPlant Start(Scenario scenario) => new BedLine(scenario, new SteamBed(scenario), new BedFeed(10, 20, Spread: 1.5, EaseSpread: 0.05), 0.25);
}
