using System.Globalization;
using System.Text.Json.Nodes;

namespace PelletTwin.Cli.Tests.Studies;

public sealed class KineticsStudyTests : IDisposable
{
    private static readonly string[] Ramp = File.ReadAllLines(Repository.Path("config/studies/tga/10-k-per-min.csv"));

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task Pine_fitted_at_5_and_20_kelvin_a_minute_predicts_the_run_at_10_within_two_points()
    {
        static string Pine(int rate) => $"'{SharedData.Path($"samples/pine-tga/TUBS_Wood_TGA_N2_{rate}K_R1.csv")}'";

        var figures = await Figures($"study: torrefaction-kinetics\nruns: [{Pine(5)}, {Pine(20)}]\ncheck-runs: {Pine(10)}");

        Assert.InRange((double)figures["check_error_points"]!, 0, 2);
    }

    [Fact]
    public async Task The_printed_constants_can_be_pasted_into_a_study()
    {
        var fit = await CliRun.Of("study", Repository.Path("config/studies/torrefaction-kinetics.yaml"));
        var printed = fit.Output[fit.Output.IndexOf("kinetics: {", StringComparison.Ordinal)..];
        var example = File.ReadAllText(Repository.Path("config/studies/torrefaction.yaml")).Split("\nsweep:")[0];

        var own = await Figures(example.Replace("material: willow-chips", printed[..(printed.IndexOf("} }", StringComparison.Ordinal) + 3)].ReplaceLineEndings("\n    "), StringComparison.Ordinal));

        // Nothing else differs, so any change beyond the solver's tolerance comes from the constants.
        Assert.NotEqual((double)(await Figures(example))["gas_temperature_c"]!, (double)own["gas_temperature_c"]!, 0.1);
    }

    [Theory]
    [InlineData("##Temp./°C;Time/min;Mass/%", "{1};{0};{2}", "")]
    [InlineData("Time [min];Temperature [°C];Weight [mg];Deriv. Weight [%/°C]", "{0};{1};{2};0", "")]
    [InlineData("a;b;c", "{0};{1};{2}", "columns: { time: { column: a, unit: min }, temperature: { column: b, unit: degC }, mass: { column: c } }")]
    public async Task Other_exports_of_a_run_give_the_same_fit(string header, string layout, string columns)
    {
        var clean = await Figures(Study(Ramp));

        var other = await Figures(Study([header, .. Ramp.Skip(1).Select(row => string.Format(CultureInfo.InvariantCulture, layout, row.Split(',')).Replace('.', ','))]) + columns);

        Assert.Equal((double)clean["solid_yield_280c_20min_pct"]!, (double)other["solid_yield_280c_20min_pct"]!, 1e-6);
    }

    [Theory]
    [InlineData("Time (min),Temperature,Mass (mg)", "gives no unit of temperature")]
    [InlineData("Time (min),Temperature (K),Mass (mg)", "Check the temperature's unit")]
    [InlineData("Time (min),Temperature (degC),Signal", "no column looks like the mass")]
    [InlineData("Mass (mg),Temperature (degC),Time (min)", "the time runs backwards")]
    public async Task A_run_that_cannot_be_read_with_certainty_is_refused(string header, string message)
    {
        File.WriteAllText(temp.Path("study.yaml"), Study([header, .. Ramp.Skip(1)]));

        var run = await CliRun.Of("study", temp.Path("study.yaml"));

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Contains("run.csv", run.Error, StringComparison.Ordinal);
    }

    private string Study(string[] lines)
    {
        File.WriteAllLines(temp.Path("run.csv"), lines);
        return "study: torrefaction-kinetics\nruns: run.csv\n";
    }

    private async Task<JsonNode> Figures(string yaml)
    {
        File.WriteAllText(temp.Path("study.yaml"), yaml);
        var run = await CliRun.Of("study", temp.Path("study.yaml"), "--json");
        Assert.True(run.ExitCode == ExitCode.Done, run.Error + run.Output);
        return JsonNode.Parse(run.Output)!["figures"]!;
    }
}
