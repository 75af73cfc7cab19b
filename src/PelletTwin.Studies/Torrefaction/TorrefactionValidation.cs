using PelletTwin.Physics.Torrefaction.Chemistry;
using PelletTwin.Studies.Validation;
using static PelletTwin.Studies.Torrefaction.ParkCase;

namespace PelletTwin.Studies.Torrefaction;

/// <summary>The chemistry and base case of Park 2014, chapter 2.</summary>
internal sealed class TorrefactionValidation : IValidationSuite
{
    private const string Recomputed = "Prins 2006, constants from memory; recomputed apart from this program";

    private const string OpenBalance = "The published base case does not close: its gas gives up less than half of the heat that drying and heating its feed take.";

    public string Title => "Moving-bed torrefaction";

    public IEnumerable<ValidationCase> Cases() => [.. Chemistry(), .. BaseCase()];

    private static IEnumerable<ValidationCase> Chemistry()
    {
        foreach (var (celsius, minutes, left) in new[] { (250, 30, 0.8683), (300, 10, 0.6672) })
        {
            var computed = TorrefactionKinetics.Willow.React(Conversion.None, celsius, 60 * minutes).SolidYield;
            yield return new(Recomputed, $"solid yield after {minutes} min at {celsius} °C", left, computed, 5e-4);
        }

        foreach (var (name, gas, carbon, oxygen) in new[] { ("V1", GasMixture.FirstVolatiles, 18, 75), ("V2", GasMixture.SecondVolatiles, 36, 55) })
        {
            yield return new(Thesis + "Table 2-2", $"carbon in {name}, %", carbon, 100 * gas.Analysis.Carbon, 1);
            yield return new(Thesis + "Table 2-2", $"oxygen in {name}, %", oxygen, 100 * gas.Analysis.Oxygen, 1);
        }

        // Table 4-7's product holds 96.1 % of the energy in 88.2 % of the mass, at 19.48 MJ/kg.
        yield return ValidationCase.Relative(Thesis + "Table 4-7", "heating value of willow by Boie, MJ/kg", 19.48 * 0.882 / 0.961, Feedstock.Willow.HigherHeatingValue / 1e6, 0.05);
    }

    private static ValidationCase[] BaseCase()
    {
        var (solver, bed) = (new BedSolver(), Plant.Bed);
        var (asPrinted, closed) = (solver.Rate(bed, Plant.Run), solver.FindFlow(bed, Plant.Run, Target));
        var gas = closed.LoopGas.Flow.Mixture();
        double Given(double flow, double outlet) => flow * (gas.HeatCapacity.Enthalpy(GasTemperature) - gas.HeatCapacity.Enthalpy(outlet)) / 1e3;
        double Fraction(string name) => gas.Mean(species => species.Name == name ? 1 : 0);
        var boie = bed.Wood.ProductAnalysis(closed.Conversion).BoieHeatingValue;
        const string streams = Thesis + "Table 2-4";
        return
        [
            new(Thesis + "Table 2-1", "energy yield with 1.436 kg/s of gas, %", 96.1, 100 * asPrinted.EnergyYield, 0.5) { Reason = OpenBalance },
            ValidationCase.Relative(Thesis + "Table 2-1", "recycled gas for 96.1 % energy yield, kg/s", GasFlow, closed.Run.GasFlow, 0.1) with { Reason = OpenBalance },
            ValidationCase.Relative(streams, "heat given up by the gas, kW", Given(GasFlow, 162.7), Given(closed.Run.GasFlow, closed.LoopGas.Temperature), 0.1) with { Reason = OpenBalance },
            new(streams, "gas leaving the bed, °C", 162.7, closed.LoopGas.Temperature, 10) { Reason = OpenBalance },
            ValidationCase.Relative(streams, "surplus gas, which set our feed rate, kg/s", 0.310, closed.LoopGas.Flow.Total - closed.Run.GasFlow, 0.05) with { IsFitted = true },
            ValidationCase.Relative(Thesis + "section 2.2.4", "heating value of our product, beside Boie's formula, MJ/kg", boie / 1e6, closed.HeatingValue / 1e6, 0.01),
            new(streams, "water in the gas, by mass", 0.762, gas.WaterFraction, 0.03),
            new(streams, "acetic acid in the gas, by mass", 0.065, Fraction("acetic acid"), 0.01),
            new(streams, "carbon dioxide in the gas, by mass", 0.084, Fraction("carbon dioxide"), 0.015),
        ];
    }
}
