using System.Text.Json;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Reports;
using PelletTwin.Studies.Output;

namespace PelletTwin.Studies.Tests.Sweeps;

public sealed class SweepTests
{
    private const string Shed = "study: shed\nbays:\n  - length: 2 m\n  - length: 3 m\n";

    [Fact]
    public void A_range_replaces_an_item_of_a_list_and_leaves_the_written_case_alone()
    {
        var outcome = Run("sweep: { input: 'bays[1].length', from: 1 m, to: 5 m, points: 3 }");

        Assert.Equal(5, outcome.Result["floor_m2"]);
        Assert.Equal([3, 5, 7], outcome.Sweep!.Cases.Select(swept => swept.Result["floor_m2"]));
    }

    [Fact]
    public void Two_inputs_give_a_line_for_each_value_of_the_second_even_when_it_is_left_at_its_default()
    {
        var outcome = Run("sweep: { input: 'bays[0].length', values: [4 m, 1 m], and: { input: roof.width, values: [1 m, 2 m] } }");

        var chart = StudyReport.Of(outcome).Blocks.OfType<Chart>().Single();
        Assert.Equal(["1 m", "2 m"], chart.Series.Select(series => series.Name));
        Assert.Equal([1, 4], chart.Series[1].X);
        Assert.Equal([8, 14], chart.Series[1].Y);
    }

    [Fact]
    public void A_case_with_no_solution_names_its_constraint_and_the_others_still_run()
    {
        var outcome = Run("sweep: { input: roof.width, values: [50 m, 2 m] }");

        using var json = JsonDocument.Parse(StudyJson.Of(outcome).ToJsonString());
        var cases = json.RootElement.GetProperty("sweep");
        Assert.Equal("plot size", cases[0].GetProperty("failed_constraint").GetString());
        Assert.Equal(10, cases[1].GetProperty("figures").GetProperty("floor_m2").GetDouble());
        Assert.Contains("no solution: plot size", StudyReport.Of(outcome).Blocks.OfType<Table>().Single().Rows[0]);
    }

    [Theory]
    [InlineData("{ input: roof.widht, values: [1 m] }", "Did you mean 'width'?")]
    [InlineData("{ input: roof.width, values: [1] }", "with roof.width = 1: roof.width: '1' needs a unit")]
    [InlineData("{ input: 'bays[2].length', values: [1 m] }", "no such item")]
    [InlineData("{ input: bays.length, values: [1 m] }", "Say which item")]
    [InlineData("{ input: roof..width, values: [1 m] }", "not the path of an input")]
    [InlineData("{ input: roof.width, from: 1 m, to: 300 cm }", "the same unit")]
    [InlineData("{ input: roof.width, values: [1 m], show: flor_m2 }", "Did you mean 'floor_m2'?")]
    [InlineData("{ input: roof.width, from: 1 m, to: 2 m, points: 300, and: { input: x, values: [1, 2] } }", "600 cases")]
    public void A_mistake_is_reported_at_the_sweep(string sweep, string expected)
    {
        var error = Assert.Throws<InputException>(() => Run($"sweep: {sweep}"));

        Assert.StartsWith("shed.yaml, line 5: sweep", error.Message, StringComparison.Ordinal);
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    private static StudyOutcome Run(string sweep) => StudyFile.Run(SettingsFile.Parse(Shed + sweep, "shed.yaml"), StudyContext.Silent, [new ShedStudy()]);

    private sealed class ShedStudy : IStudyKind
    {
        public string Name => "shed";

        public string Title => "Shed";

        public Study Read(Setting root)
        {
            var length = root.Required("bays").Items().Sum(bay => bay.Required("length").Positive(Dimensions.Length));
            var floor = length * (root.Optional("roof")?.Optional("width")?.Positive(Dimensions.Length) ?? 1);
            return _ => floor <= 100
                ? new StudyResult("It fits.") { Figures = [new("floor_m2", "Floor", floor, "m²")] }
                : throw new NoSolutionException("plot size", "The plot is 100 m².");
        }
    }
}
