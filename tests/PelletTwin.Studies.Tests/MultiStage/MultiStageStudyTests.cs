using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Reports;
using PelletTwin.Studies.MultiStage;
using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.Tests.MultiStage;

public class MultiStageStudyTests
{
    private const string Example = "multi-stage-drying";

    [Fact]
    public void The_optimum_is_at_least_as_cheap_as_a_dense_grid()
    {
        var (example, usual, _) = MultiStageStudy.ReadInputs(SettingsFile.Parse(StudyRun.Example(Example), "study.yaml"));
        foreach (var random in Draw.Cases(6))
        {
            var site = example with
            {
                Sources = [.. example.Sources.Select(source => source with { Available = random.Between(2e6, 5e6) })],
                HottestVented = random.Next(2) == 0 ? 100 : 130,
            };
            var terms = new Terms(Math.Exp(random.Between(0, 3.5)), random.Between(0, 0.1), usual.Electricity * random.Between(0.5, 3));
            foreach (var system in new[] { DryingSystem.MultiStage, DryingSystem.SingleStage })
            {
                var grid = system.Arrangements(site).SelectMany(arrangement => Grid(arrangement.Variables).Select(arrangement.Plan))
                    .Where(plan => plan.Limits.All(limit => limit.Margin >= 0))
                    .Min(plan => site.AnnualCost(plan, terms));

                var best = system.Optimise(site, terms, StudyContext.Silent)[0];

                Assert.InRange(best.AnnualCost, 0.95 * grid, (1 + 1e-7) * grid);
                Assert.All(best.Plan.Heaters, heater => Assert.True(heater.Duty <= heater.Source.Available));
                Assert.Equal(1, best.Plan.Beds.Sum(bed => bed.FeedShare), 1e-9);
            }
        }
    }

    [Fact]
    public void The_choice_changes_at_the_break_even_time()
    {
        var years = Run()["break_even_years"];

        Assert.Equal("single-stage", Run(("amortisation-years: 15", $"amortisation-years: {0.98 * years:R}")).Choice);
        Assert.Equal("multi-stage", Run(("amortisation-years: 15", $"amortisation-years: {1.02 * years:R}")).Choice);
    }

    [Fact]
    public void The_choice_changes_at_the_break_even_price()
    {
        var price = Run()["break_even_electricity_per_mwh"];

        Assert.Equal("single-stage", Run(("25 EUR/MWh", $"{0.98 * price:R} EUR/MWh")).Choice);
        Assert.Equal("multi-stage", Run(("25 EUR/MWh", $"{1.02 * price:R} EUR/MWh")).Choice);
    }

    [Fact]
    public void The_limit_that_binds_is_named() =>
        Assert.Contains(Run().Blocks.OfType<Paragraph>(), note => note.Text.Contains("supply of secondary heat", StringComparison.Ordinal));

    [Fact]
    public void Too_little_heat_has_no_solution() => Assert.StartsWith("supply of", Run(("dry-rate: 1 kg/s", "dry-rate: 5 kg/s")).FailedConstraint, StringComparison.Ordinal);

    [Fact]
    public void The_belt_model_stands_in_for_the_table_where_its_rate_was_fitted()
    {
        var waterAlone = StudyRun.Example(Example, ("available: 4 MW", "available: 12 MW"), ("available: 2 MW", "available: 0 MW"));
        var modelled = StudyRun.Of(waterAlone.Split("\nair-demand:")[0] + """

            materials:
              spruce: { particle-size: 10 mm, particle-density: 400 kg/m3, bulk-density: 160 kg/m3 }
            air-demand:
              belt-model: { material: spruce, bed-depth: 10 cm }
            """).Result;

        Assert.InRange(modelled["investment"] / StudyRun.Of(waterAlone).Result["investment"], 0.9, 1.1);
        Assert.Contains("more stages would gain nothing", modelled.Answer, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("moisture: 60 %wb", "moisture: 50 %wb", "the tests started at 1.5 kg/kg")]
    [InlineData("target-moisture: 0.2 kg/kg", "target-moisture: 0.1 kg/kg", "span the target")]
    [InlineData("air-temperature: 165 degC", "air-temperature: 180 degC", "reach the hottest source")]
    [InlineData("[57, 43, 33]", "[57, 43]", "give 3 values")]
    public void A_table_that_does_not_cover_the_case_is_refused(string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Run((old, replacement))).Message, StringComparison.Ordinal);

    [Fact]
    public void Another_currency_needs_a_price_factor() =>
        Assert.Contains("price-factor", Assert.Throws<InputException>(() => Run(("EUR", "SEK"), ("price-factor: 1", ""))).Message, StringComparison.Ordinal);

    private static StudyResult Run(params (string, string)[] changes) => StudyRun.Of(StudyRun.Example(Example, changes)).Result;

    // Up to 50,000 designs for each arrangement.
    private static IEnumerable<double[]> Grid(IReadOnlyList<DesignVariable> variables)
    {
        var strides = variables.Count switch { 1 => 5000, 2 => 150, _ => 36 };
        return variables.Aggregate((IEnumerable<double[]>)[[]], (designs, variable) => designs.SelectMany(design =>
            Enumerable.Range(0, strides + 1).Select(i => (double[])[.. design, double.Lerp(variable.Lower, variable.Upper, (double)i / strides)])));
    }
}
