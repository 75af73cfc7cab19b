using PelletTwin.Physics.Mill;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Tests.Mill;

public sealed class GrindingTests
{
    private static readonly WetBasis TenPercent = WetBasis.FromPercent(10);

    public static TheoryData<string> Materials => [.. GrindingEnergy.Materials];

    [Theory]
    [MemberData(nameof(Materials))]
    public void A_coarser_screen_always_takes_less_energy_and_a_wetter_feed_more(string material)
    {
        double[] energies = [.. Enumerable.Range(1, 100).Select(step => GrindingEnergy.Expected(material, step * 0.2e-3, TenPercent))];

        Assert.All(energies.Zip(energies.Skip(1)), pair => Assert.InRange(pair.Second, 0.6 * pair.First, 0.9999 * pair.First));
        Assert.True(GrindingEnergy.Expected(material, 3.2e-3, WetBasis.FromPercent(14)) > GrindingEnergy.Expected(material, 3.2e-3, TenPercent));
    }

    [Theory]
    [InlineData("sawdust", 23.464)]
    [InlineData("not-listed", 23.464)]
    [InlineData("wood-chips", 103.53)]
    public void Wood_follows_the_published_equations_on_a_3_mm_screen(string material, double kilowattHoursPerTonne) =>
        Assert.Equal(kilowattHoursPerTonne, GrindingEnergy.Expected(material, 3.2e-3, TenPercent) / GrindingEnergy.KilowattHourPerTonne, 0.01);

    [Fact]
    public void Net_energy_leaves_out_idle_power_stops_and_gaps_in_the_log()
    {
        double[] time = [.. Enumerable.Range(0, 200).Select(second => second < 100 ? second : second + 500.0)];
        double[] power = [.. Enumerable.Range(0, 200).Select(second => second switch { < 10 or >= 190 => 0, >= 40 and < 90 => 1500.0, _ => 500 })];

        var run = GrindingRun.FromLog(time, power)!;

        Assert.Equal((500, 178, 501), (run.IdlePower, run.RunningTime, run.GapTime));
        Assert.Equal(50 * 1000, run.NetEnergy, 1e-6);
        Assert.Equal(50 * 1000 + 178 * 100, GrindingRun.FromLog(time, power, idlePower: 400)!.NetEnergy, 1e-6);
    }

    [Fact]
    public void A_motor_that_never_ran_gives_no_run() => Assert.Null(GrindingRun.FromLog([0, 1, 2], [0, 0, 0]));

    [Fact]
    public void Sieving_a_log_normal_powder_gives_back_its_median_and_spread()
    {
        static double Passing(double opening) => MathNet.Numerics.Distributions.LogNormal.CDF(Math.Log(0.6e-3), Math.Log(1.8), opening);
        double[] openings = [.. Enumerable.Range(0, 16).Select(i => 8e-3 / Math.Pow(2, i / 2.0)), 0];

        var analysis = new SieveAnalysis(openings.Select((opening, i) => new Sieve(opening, (i == 0 ? 1 : Passing(openings[i - 1])) - Passing(opening))).Reverse());

        Assert.Equal(0.6e-3, analysis.GeometricMeanDiameter, 2e-6);
        Assert.Equal(1.8, analysis.GeometricSpread, 0.02);
        Assert.Equal(0.6e-3, analysis.SizePassing(0.5)!.Value, 5e-6);
    }

    [Fact]
    public void A_size_outside_the_stack_is_not_guessed()
    {
        var analysis = new SieveAnalysis([new(2e-3, 30), new(1e-3, 40), new(0, 30)]);

        Assert.Null(analysis.SizePassing(0.1));
        Assert.Null(analysis.SizePassing(0.9));
        Assert.Equal(Math.Sqrt(2) * 1e-3, analysis.SizePassing(0.5)!.Value, 1e-12);
    }
}
