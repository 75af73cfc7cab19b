using System.Globalization;
using System.Text.RegularExpressions;

namespace PelletTwin.Cli.Tests.Press;

/// <summary>Exports of other people's machines, against the figures that are listed beside them.</summary>
public sealed class LoadSampleTests
{
    [Fact]
    public async Task Every_real_export_gives_its_peak_and_work_with_no_flags()
    {
        var folder = SharedData.Path("samples/load");
        var listed = Regex.Matches(File.ReadAllText(Path.Combine(folder, "SOURCES.md")), @"(?ms)^## (\S+).*?; peak -?([\d.]+) N on line.*?; work ([\d.]+) J");

        Assert.NotEmpty(listed);
        Assert.Equal(Directory.GetFiles(folder).Length - 1, listed.Count);
        foreach (var entry in listed.Select(match => match.Groups))
        {
            var specimen = Assert.Single(await PressRun.Specimens(Path.Combine(folder, entry[1].Value)));
            specimen.Holds("peak_load_n", double.Parse(entry[2].Value, CultureInfo.InvariantCulture));
            specimen.Holds("work_to_peak_j", double.Parse(entry[3].Value, CultureInfo.InvariantCulture));
        }
    }
}
