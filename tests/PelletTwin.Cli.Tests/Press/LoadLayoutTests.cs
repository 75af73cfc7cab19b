using System.Globalization;
using System.Text;

namespace PelletTwin.Cli.Tests.Press;

/// <summary>One made-up curve in the layouts of several machines. The load rises in a line to 1500 N over 2 mm, which is 1.5 J, and then falls.</summary>
public sealed class LoadLayoutTests : IDisposable
{
    private const int Count = 60;
    private const string Mts = "MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n", MtsBlock = "\nData Acquisition\t\t\tTime:\t12.5\ts\t3/4/2019 10:11:12 AM\n";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    // A row's fields are: 0 s, 1 mm, 2 N, 3 kN, 4 in, 5 lbf, and 6 a decoy that only rises.
    [Theory]
    [InlineData("Total Time (s),Total Cycles,\"Position(8800 (0,3):Position) (mm)\",\"Load(8800 (0,3):Load) (kN)\",\"Extension(8800 (0,3):Strain 1) (mm)\",", "{0},1,-{1},-{3},{6},")]
    [InlineData("Results Table 1\n,Maximum Force,Displacement at Break\n,(kN),(mm)\n1,1.5,2.9\n\n,Time,Displacement,Force\n,(s),(mm),(kN)", ",\"{0}\",\"{1}\",\"{3}\"")]
    [InlineData("Test Run: 1\nDate: 4/5/2021 1:02:03 PM\n\nAxial Force Command \tCrosshead \tLoad \tTime \nlbf\tin\tlbf\tsec", "{6}\t{4}\t{5}\t{0}")]
    [InlineData("Prüfzeit;Traversenweg absolut;Standardkraft;Standardweg\ns;mm;N;mm", "{0};{6};{2};{1}")]
    [InlineData("Set Load (N),Position SP (mm),Load (N),Position (mm)", "{6},{6},{2},{1}")]
    [InlineData("Kraft Soll [kN];Kraft Ist [kN];Weg Soll [mm];Weg Ist [mm]", "{6};{3};{6};{1}")]
    [InlineData("Time,Extensometer,Load,Crosshead\ns,mm,N,mm", "{0},{6},{2},{1}")]
    [InlineData("Ram pressure (bar),Force (kN),Stroke (mm)", "{6},{3},{1}")]
    [InlineData("time_s,displacement_mm,force_kN", "{0},{1},{3}")]
    [InlineData("t/s,s/mm,F/kN", "{0},{1},{3}")]
    [InlineData("  Time(s)   Disp(mm)   Load(N)", "{0,9:F2} {1,10:F3} {2,9:F1}")]
    [InlineData("Время;Удлинение;Нагрузка\n(с);(мм);(Н)", "{0};{1};{2}")]
    public async Task The_measured_columns_are_found(string header, string row) => await AssertCurves(1, $"{header}\n{Rows(row)}");

    [Theory]
    [InlineData("Running Time\tAxial Displacement\tAxial Force\ns\tin\tlbf\n", "{0}\t{4}\t{5}")]
    [InlineData("Ch 1 Displacement\tCh 1 Force\nmm\tN\n", "{1}\t{2}")]
    public async Task A_header_repeated_within_a_test_does_not_split_it(string header, string row) =>
        await AssertCurves(1, Mts + string.Concat(new[] { (0, 25), (25, 59), (59, Count) }.Select(block => MtsBlock + header + Rows(row, block.Item1, block.Item2))));

    [Theory]
    [InlineData("Time,Displacement,Force\n(s),(mm),(N)\n", "{0},{1},{2}")]
    [InlineData("Displacement,Force\n(mm),(N)\n", "{1},{2}")]
    public async Task Specimens_may_stand_one_under_another(string header, string row) => await AssertCurves(2, header + Rows(row) + "\n" + header + Rows(row));

    [Fact]
    public async Task Specimens_may_stand_side_by_side() =>
        await AssertCurves(2, "A;A;B;B\nVerformung;Standardkraft;Verformung;Standardkraft\nmm;N;mm;N\n" + (Rows("{1};{2};{1};{2}", 0, 50) + Rows("{1};{2};;", 50)).Replace('.', ','));

    [Fact]
    public async Task Flags_name_the_columns_and_their_units() =>
        await AssertCurves(1, "a,b,c\n" + Rows("{6},{3},{4}"), "--load", "b", "--load-unit", "kN", "--displacement", "3", "--displacement-unit", "in");

    [Fact]
    public async Task Oil_pressure_acts_on_the_ram() =>
        await AssertCurves(1, "Stroke (mm),Pressure (kPa)\n" + Rows("{1},{2}"), "--ram-diameter", FormattableString.Invariant($"{Math.Sqrt(4e3 / Math.PI)}mm"), "--die-diameter", "10mm");

    [Theory]
    [InlineData("Load,Extension (mm)", "line 1: 'Load' has no unit of force. Give it with --load-unit")]
    [InlineData("Pressure (bar),Stroke (mm)", "Give --ram-diameter")]
    [InlineData("Load (N),Time (s)", "no column is a displacement")]
    public async Task What_a_file_lacks_is_named_with_the_flag_that_gives_it(string header, string message)
    {
        var run = await CliRun.Of("press", temp.Write("test.csv", $"{header}\n{Rows("{2},{1}")}"));

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static string Rows(string format, int first = 0, int end = Count)
    {
        var text = new StringBuilder();
        for (var i = first; i < end; i++)
        {
            var (millimetres, newtons) = (i / 20.0, 37.5 * Math.Min(i, 80 - i));
            text.AppendFormat(CultureInfo.InvariantCulture, format, i / 10.0, millimetres, newtons, newtons / 1e3, millimetres / 25.4, newtons / 4.448222, 99 * i).Append('\n');
        }

        return text.ToString();
    }

    private async Task AssertCurves(int count, string text, params string[] flags)
    {
        var specimens = await PressRun.Specimens([temp.Write("test.csv", text), .. flags]);

        Assert.Equal(count, specimens.Count);
        specimens.ForEach(specimen => specimen.Holds("peak_load_n", 1500, 1e-5));
        specimens.ForEach(specimen => specimen.Holds("work_to_peak_j", 1.5, 1e-5));
    }
}
