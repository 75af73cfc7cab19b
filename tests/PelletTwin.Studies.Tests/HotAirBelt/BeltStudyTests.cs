using PelletTwin.Input;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Tests.HotAirBelt;

public class BeltStudyTests
{
    [Fact]
    public void A_belt_of_the_length_found_gives_the_target()
    {
        var length = Run()["belt_length_m"];

        var rated = Run(("target-moisture: 12 %wb", ""), ("  width: 6 m", $"  width: 6 m\n  length: {length:R} m"));

        Assert.Equal(12, rated["outlet_moisture_pct_wb"], 0.01);
    }

    [Fact]
    public void A_longer_belt_than_needed_turns_its_fans_down()
    {
        var result = Run(("  width: 6 m", $"  width: 6 m\n  length: {1.5 * Run()["belt_length_m"]:R} m"));

        Assert.Equal(12, result["outlet_moisture_pct_wb"], 0.01);
        Assert.InRange(result["fan_speed_pct"], 30, 66);
    }

    [Fact]
    public void The_uses_of_heat_add_up_to_what_the_heaters_give()
    {
        var result = Run();

        var total = result.Blocks.OfType<Table>().Single(table => table.Caption == "Heat by use").Rows[^1];
        Assert.Equal(result["heat_kw"], (double)total[1]!, 1e-6 * result["heat_kw"]);
        Assert.True((double)total[2]! > result["heat_kw"]);
    }

    [Fact]
    public void Recirculation_saves_heat_and_needs_more_belt()
    {
        var (without, with) = (Run(("recirculation: 40 %", "recirculation: 0 %")), Run(("recirculation: 40 %", "recirculation: 70 %")));

        Assert.True(with["heat_kw"] < 0.9 * without["heat_kw"]);
        Assert.True(with["belt_length_m"] > without["belt_length_m"]);
    }

    [Theory]
    [InlineData("target-moisture: 12 %wb", "target-moisture: 0.1 %wb", "equilibrium moisture")]
    [InlineData("  width: 6 m", "  width: 6 m\n  length: 5 m", "air supply")]
    [InlineData("  width: 6 m", "  width: 0.2 m", "belt length")]
    [InlineData("air-temperature: 80 degC", "air-temperature: 88 degC", "heater approach")]
    public void A_case_with_no_solution_names_its_constraint(string old, string replacement, string constraint) =>
        Assert.Equal(constraint, Run((old, replacement)).FailedConstraint);

    [Fact]
    public void Air_hotter_than_the_drying_rate_was_checked_in_is_flagged()
    {
        var result = Run(("air-temperature: 95 degC", "air-temperature: 150 degC"), ("pressure: 3 bar", "pressure: 10 bar"));

        Assert.Contains(result.Warnings, warning => warning.Contains("outside its range: the air temperature is 150", StringComparison.Ordinal));
    }

    [Fact]
    public void Shares_that_do_not_add_up_are_refused()
    {
        var problem = Assert.Throws<InputException>(() => Run(("    - air-temperature: 95 degC", "    - share: 60 %\n      air-temperature: 95 degC")));

        Assert.Contains("add up to 120 %", problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Over_a_year_the_hardest_month_sets_the_length_and_every_month_meets_the_target()
    {
        var year = StudyRun.Of(StudyRun.Example("hot-air-belt-year")).Result;

        var months = year.Blocks.OfType<Table>().Single().Rows;
        Assert.All(months, month => Assert.Equal(10, (double)month[3]!, 0.02));
        Assert.Equal(100, months.Max(month => (double)month[5]!), 0.01);
        Assert.True((double)months[0][7]! > 1.2 * (double)months[6][7]!);
    }

    private static StudyResult Run(params (string, string)[] changes) => StudyRun.Of(StudyRun.Example("hot-air-belt", changes)).Result;
}
