using PelletTwin.Physics.Press;
using PelletTwin.Physics.Press.Compaction;

namespace PelletTwin.Physics.Tests.Press;

public sealed class PressAnalysisTests
{
    private static readonly PressSetup Die = new() { DieDiameter = DieTest.Diameter, SampleMass = DieTest.Mass, FillHeight = DieTest.FillHeight };

    [Theory]
    [InlineData(1, 1, 0, 0)]
    [InlineData(-1, -1, 0, 0)]
    [InlineData(-1, 1, 10, 0)]
    [InlineData(1, -1, 10, 1e-7)]
    public void Energies_and_density_hold_for_either_sign_with_noise_and_a_soft_frame(int loadSign, int travelSign, double noise, double compliance)
    {
        var test = new DieTest { LoadNoise = noise, Compliance = compliance };

        var analysis = new PressAnalysis(Curve(test, loadSign, travelSign), Die with { FrameCompliance = compliance });

        Assert.Equal(1, analysis.CompressionEnergy!.Value / (test.CompressionWork / DieTest.Mass), 0.005);
        Assert.Equal(1, analysis.ExtrusionEnergy!.Value / (test.ExtrusionWork / DieTest.Mass), 0.01);
        Assert.Equal(test.ExtrusionWork / (test.ExtrusionWork + test.CompressionWork), analysis.FrictionShare!.Value, 0.003);
        Assert.Equal(test.PeakDensity, analysis.PeakDensity!.Value, 1.0);
        Assert.Equal(DieTest.Porosity, new KawakitaLudde().Fit(analysis.Compaction()!)!.Parameters[0].Value, 0.001);
    }

    [Fact]
    public void A_hold_gives_back_its_length_and_its_relaxation_law()
    {
        var relaxation = new PressAnalysis(Curve(new DieTest { LoadNoise = 5 }), Die).Relaxation()!;

        Assert.Equal(60, relaxation.Duration, 0.5);
        Assert.Equal(DieTest.PelegK1, relaxation.Peleg!.Value.K1, 0.5);
        Assert.Equal(DieTest.PelegK2, relaxation.Peleg.Value.K2, 0.02);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Only_the_phases_that_happened_are_found(bool holds, bool extrudes)
    {
        var phases = PressPhases.Of(Curve(new DieTest { Holds = holds, Extrudes = extrudes, LoadNoise = 5 }));

        Assert.Equal((800, holds, extrudes), (phases.Compression.Last, phases.Hold is not null, phases.Extrusion is not null));
    }

    [Fact]
    public void Creep_under_a_held_load_is_a_hold_and_counts_as_compression()
    {
        var random = new Random(2);
        double[] travel = [.. Enumerable.Range(0, 400).Select(i => i <= 100 ? 1e-4 * i : 0.01 + 1e-6 * (i - 100))];
        double[] load = [.. Enumerable.Range(0, 400).Select(i => 10.0 * Math.Min(i, 100) + random.NextDouble())];

        var analysis = new PressAnalysis(new LoadCurve(travel, load), new PressSetup());

        Assert.Equal(new PressPhases(new(0, 100), new Phase(100, 399), null), analysis.Phases);
        Assert.Equal(5 + 0.3, analysis.CompressionWork, 0.01);
    }

    [Fact]
    public void A_result_is_withheld_when_the_set_up_lacks_what_it_needs_or_contradicts_the_curve()
    {
        var bare = new PressAnalysis(Curve(new DieTest()), new PressSetup());

        Assert.All([bare.PeakPressure, bare.PeakDensity, bare.TotalEnergy], Assert.Null);
        Assert.Null(new PressAnalysis(bare.Curve, Die with { FillHeight = 0.05 }).Compaction());
    }

    [Fact]
    public void Any_short_curve_can_be_analysed()
    {
        foreach (var random in Enumerable.Range(1, 500).Select(seed => new Random(seed)))
        {
            var count = random.Next(2, 30);
            double[] Values(double step) => [.. Enumerable.Range(0, count).Select(_ => step * random.Next(-1, 3))];

            var analysis = new PressAnalysis(new LoadCurve(Values(1e-3), Values(100), Values(1)), Die);

            Assert.True(double.IsFinite(analysis.TotalEnergy!.Value + (analysis.Relaxation()?.Duration ?? 0)));
        }
    }

    private static LoadCurve Curve(DieTest test, int loadSign = 1, int travelSign = 1)
    {
        var rows = test.Rows();
        return new LoadCurve([.. rows.Select(row => 0.3 + travelSign * row.Travel)], [.. rows.Select(row => loadSign * row.Load)], [.. rows.Select(row => row.Time)]);
    }
}
