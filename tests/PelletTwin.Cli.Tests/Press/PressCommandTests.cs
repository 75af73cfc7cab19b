using System.Text.Json.Nodes;

namespace PelletTwin.Cli.Tests.Press;

public sealed class PressCommandTests : IDisposable
{
    private static readonly string[] Die = ["--die-diameter", "10mm", "--fill-height", "80mm"];

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task A_die_test_on_a_soft_frame_gives_back_its_density_energies_and_law()
    {
        var test = new DieTest { Compliance = 5e-8 };

        var specimen = Assert.Single(await PressRun.Specimens([Export("a.csv", test), .. Die, "--mass", "1g", "--frame-compliance", "0.05mm/kN"]));

        specimen.Holds("peak_pressure_mpa", 100);
        specimen.Holds("peak_density_kg_per_m3", test.PeakDensity);
        specimen.Holds("compression_mj_per_t", test.CompressionWork, 0.01);
        specimen.Holds("extrusion_mj_per_t", test.ExtrusionWork, 0.01);
        specimen.Holds("hold_s", 60, 0.01);
        Assert.Equal("Kawakita-Lüdde", (string?)specimen["models"]![0]!["name"]);
        specimen["models"]![0]!["parameters"]![0]!.Holds("value", DieTest.Porosity);
    }

    [Fact]
    public async Task A_batch_takes_each_specimens_own_mass_and_points_out_the_odd_one()
    {
        var test = new DieTest();
        Array.ForEach([1, 2, 3, 9, 10], number => Export($"batch/test{number}.csv", test));
        var list = temp.Write("list.csv", "Specimen;Mass (mg)\ntest1;1000\ntest2;1001\ntest3;999\ntest9;1000\ntest10.csv;800\n");

        var run = await CliRun.Of(["press", temp.Path("batch"), .. Die, "--specimens", list, "--out", temp.Path("out")]);

        var specimens = JsonNode.Parse(File.ReadAllText(temp.Path("out/press.json")))!["specimens"]!.AsArray();
        Assert.Equal(["test1", "test2", "test3", "test9", "test10"], specimens.Select(specimen => (string?)specimen!["name"]));
        specimens[4]!.Holds("peak_density_kg_per_m3", 0.8 * test.PeakDensity);
        Assert.Contains("test10 stands out", run.Output, StringComparison.Ordinal);
        Assert.Contains("<svg", File.ReadAllText(temp.Path("out/report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_table_of_densities_is_fitted_for_each_material()
    {
        var specimens = await PressRun.Specimens(Repository.Path("config/lab/straw-densities.csv"));

        Assert.Equal([97.37, 80.99], specimens.Select(specimen => (double)specimen["bulk_density_kg_per_m3"]!));
        Assert.All(specimens, specimen => specimen["models"]!.AsArray().Single(model => (string?)model!["name"] == "Kawakita-Lüdde")!["parameters"]![0]!.Holds("value", 0.91, 0.01));

        // Five points once let the second share run to hundreds of thousands.
        Assert.InRange((double)specimens[0]["models"]!.AsArray().Single(model => (string?)model!["name"] == "Cooper-Eaton")!["parameters"]![2]!["value"]!, 0, 1);
    }

    [Fact]
    public async Task The_example_batch_has_every_phase()
    {
        var specimens = await PressRun.Specimens(Repository.Path("config/lab/pellets"), "--die-diameter", "6.35mm", "--specimens", Repository.Path("config/lab/specimens.csv"));

        Assert.Equal(4, specimens.Count);
        Assert.All(specimens, specimen => Assert.DoesNotContain(null, specimen["phases"]!.AsObject().Select(phase => phase.Value)));
    }

    [Fact]
    public async Task A_fill_that_the_ram_would_pass_through_gives_a_warning_and_no_density()
    {
        var specimen = Assert.Single(await PressRun.Specimens(Export("a.csv", new DieTest()), "--die-diameter", "10mm", "--mass", "1g", "--fill-height", "8mm"));

        Assert.Null(specimen["peak_density_kg_per_m3"]);
        Assert.Contains("--fill-height", (string?)specimen["warnings"]![0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_specimens_name_stays_text_in_the_report()
    {
        var file = temp.Write("table.csv", "Pressure (MPa),<b>x</b> (kg/m3),y (kg/m3)\n10,700,710\n20,800,810\n40,900,910\n");

        await CliRun.Of("press", file, "--out", temp.Root);

        Assert.Contains("&lt;b&gt;x", File.ReadAllText(temp.Path("report.html")), StringComparison.Ordinal);
        Assert.DoesNotContain("<b>x", File.ReadAllText(temp.Path("report.html")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--mass", "1", "--mass: ")]
    [InlineData("--die-diameter", "6.35m", "--die-diameter: ")]
    [InlineData("--load", "Forse", "Did you mean")]
    [InlineData("--mas", "1g", "'--mas' is not an option")]
    public async Task A_bad_option_is_explained(string option, string value, string message)
    {
        var run = await CliRun.Of("press", Export("a.csv", new DieTest()), option, value);

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private string Export(string name, DieTest test) =>
        temp.Write(name, "Time,Displacement,Force\n(s),(mm),(kN)\n" + string.Concat(test.Rows().Select(row => FormattableString.Invariant($"{row.Time},{1e3 * row.Travel},{row.Load / 1e3}\n"))));
}
