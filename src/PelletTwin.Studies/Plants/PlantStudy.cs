using PelletTwin.Input.Settings;
using PelletTwin.Physics.Emissions;
using PelletTwin.Studies.Plants.Output;
using PelletTwin.Studies.Plants.Reading;

namespace PelletTwin.Studies.Plants;

/// <summary>One plant's mass and energy balance, emissions and cost (Mani 2005, chapter 5).</summary>
internal sealed class PlantStudy : IStudyKind
{
    public string Name => "plant";

    public string Title => "Energy, emissions and cost of a pellet plant";

    public Study Read(Setting root)
    {
        var reader = new ScenarioReader(root);
        _ = reader.Check(null);
        return context =>
        {
            var measured = reader.Measure(context);
            var plant = new PlantResult(reader.Read(null, measured));
            return new StudyResult(Answer(plant))
            {
                Figures = PlantFigures.Headline(plant),
                Details = PlantFigures.Details(plant),
                Blocks = [.. measured is null ? [] : new[] { measured.Describe() }, .. CostBlocks.Of(plant), .. EmissionBlocks.Of(plant), .. SourceBlocks.Of([plant])],
                Assumptions = [.. PlantAssumptions.Of(plant)],
                Warnings = [.. measured?.Warnings ?? [], .. plant.Warnings, .. SourceBlocks.Warnings([plant])],
            };
        };
    }

    private static string Answer(PlantResult plant)
    {
        var (cost, largest) = (plant.Cost, plant.Cost.Parts.MaxBy(part => part.Amount));
        var drying = plant.Used.Fuel is { } fuel ? $"Drying with {fuel.Name} takes {100 * plant.FuelEnergy / plant.TotalEnergy:F0} % of the energy" : "Nothing is dried";
        return $"A tonne of pellets costs {cost.PerTonne(cost.Total):F2} {plant.Scenario.Finance.Prices.Currency} to make, takes {plant.TotalEnergy / 1e3:N0} MJ, "
            + $"and emits {1e3 * plant.Emitted[Pollutant.CO2]:F0} kg of fossil CO2. {drying}, and the largest cost is {largest.Name.ToLowerInvariant()}.";
    }
}
