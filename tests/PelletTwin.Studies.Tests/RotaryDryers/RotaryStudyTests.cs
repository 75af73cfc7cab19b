using PelletTwin.Input;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Tests.RotaryDryers;

public class RotaryStudyTests
{
    [Fact]
    public void The_inlet_temperature_found_gives_the_target()
    {
        var inlet = Single()["inlet_temperature_c"];

        var rated = Single(("target-moisture: 10 %wb", ""), ("  flow: 11 kg/s", $"  temperature: {inlet:R} degC\n  flow: 11 kg/s"));

        Assert.Equal(10, rated["outlet_moisture_pct_wb"], 1e-3);
    }

    [Fact]
    public void The_fit_to_a_measured_point_does_not_move_with_the_case_asked()
    {
        var (usual, wetter) = (Single(), Single(("moisture: 45 %wb", "moisture: 55 %wb")));

        Assert.Equal(usual["drying_factor"], wetter["drying_factor"], 1e-9);
        Assert.True(wetter["inlet_temperature_c"] > usual["inlet_temperature_c"] + 20);
    }

    [Fact]
    public void A_gas_flow_by_volume_is_taken_at_the_inlet_temperature()
    {
        var (actual, normal) = (Triple(("16.67 kg/s", "24.644 m3/s")), Triple(("16.67 kg/s", "36000 Nm3/h")));

        Assert.Equal(12.7, normal["gas_flow_kg_per_s"], 0.1);
        Assert.Equal(normal["gas_flow_kg_per_s"], actual["gas_flow_kg_per_s"], 0.01);
    }

    [Fact]
    public void Every_fuel_is_listed_with_the_file_s_own()
    {
        var result = Single(("burner:", "fuels:\n  bark: { like: wet-sawdust, moisture: 50 %wb }\nburner:"));

        var rates = result.Blocks.OfType<Table>().First().Rows.ToDictionary(row => (string)row[0]!, row => (double)row[2]!);
        Assert.Equal(result["fuel_kg_per_h"], rates["natural-gas"], 1e-6);
        Assert.True(rates["bark"] > rates["wet-sawdust"] && rates["wet-sawdust"] > rates["pellets"]);
    }

    [Fact]
    public void Inlet_temperature_leads_the_sensitivities() => Assert.Equal("Inlet temperature", Single().Blocks.OfType<Table>().Last().Rows[0][0]);

    [Theory]
    [InlineData("rate: 7 t/h", "rate: 70 t/h", "inlet temperature")]
    [InlineData("target-moisture: 10 %wb", "target-moisture: 44.5 %wb", "inlet temperature")]
    [InlineData("flow: 11.06 kg/s", "flow: 3 kg/s", "measured point")]
    [InlineData("fuel: natural-gas, efficiency: 90 %", "fuel: wet-sawdust, fuel-moisture: 75 %wb, efficiency: 20 %", "flame temperature")]
    public void A_case_with_no_solution_names_its_constraint(string old, string replacement, string constraint) =>
        Assert.Equal(constraint, Single((old, replacement)).FailedConstraint);

    [Fact]
    public void A_triple_pass_reports_each_fraction_and_its_gas_flux_beyond_the_correlation()
    {
        var result = Triple();

        Assert.Equal(["leaves", "stems"], result.Blocks.OfType<Table>().First().Rows.Select(row => row[0]));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Myklestad", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("middle-diameter: 1.75 m", "middle-diameter: 0.9 m", "leaves no room")]
    [InlineData("name: stems", "name: leaves", "two fractions are named 'leaves'")]
    [InlineData(", thickness: 0.5 mm", "", "'thickness' is missing")]
    [InlineData("burner:", "target-moisture: 10 %wb\nburner:", "give either")]
    public void Bad_input_is_refused_with_its_cause(string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Triple((old, replacement))).Message, StringComparison.Ordinal);

    private static StudyResult Single(params (string, string)[] changes) => StudyRun.Of(StudyRun.Example("rotary-single-pass", changes)).Result;

    private static StudyResult Triple(params (string, string)[] changes) => StudyRun.Of(StudyRun.Example("rotary-triple-pass", changes)).Result;
}
