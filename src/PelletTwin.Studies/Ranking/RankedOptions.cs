using PelletTwin.Input.Settings;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Emissions;
using PelletTwin.Studies.Plants;
using PelletTwin.Studies.Plants.Output;

namespace PelletTwin.Studies.Ranking;

/// <summary>A solved option, with its scores on the criteria that no model computes.</summary>
internal sealed record PlantOption(string Name, PlantResult Plant, IReadOnlyDictionary<string, double> Scores)
{
    /// <summary>From 1 to 5 for combustion, handling and availability (Mani 2005, section 5.2.9).</summary>
    public static IReadOnlyDictionary<string, double> FuelQuality { get; } = new Dictionary<string, double>
    {
        [Fuel.NaturalGas.Name] = 5,
        [Fuel.Pellets.Name] = 4,
        [Fuel.DrySawdust.Name] = 3,
        [Fuel.WetSawdust.Name] = 2,
        [Fuel.Coal.Name] = 1,
    };

    public double ValueOn(Criterion criterion) => criterion switch
    {
        { Name: Criterion.Energy } => PlantFigures.Energy(Plant).Value,
        { Name: Criterion.Cost } => PlantFigures.Cost(Plant).Value,
        { Group: Criterion.Impacts } => PlantFigures.Of(Enum.GetValues<Impact>().Single(impact => impact.ToKebabCase() == criterion.Name), Plant).Value,
        _ => Scores[criterion.Name],
    };
}

/// <summary>Options in the order of their file, and their ranking.</summary>
internal sealed record RankedOptions(IReadOnlyList<PlantOption> Options, IReadOnlyList<Criterion> Criteria)
{
    public Promethee Method { get; } = new(Criteria, [.. Options.Select(option => (IReadOnlyList<double>)[.. Criteria.Select(option.ValueOn)])]);

    public IEnumerable<PlantOption> BestFirst => Method.Order.Select(index => Options[index]);
}
