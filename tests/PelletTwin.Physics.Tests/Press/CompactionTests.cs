using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using PelletTwin.Physics.Press.Compaction;

namespace PelletTwin.Physics.Tests.Press;

public sealed class CompactionTests
{
    private const double Bulk = 150, Particle = 1450, Noise = 3;

    // Each law is written out again here, so that a slip in the model's own formula cannot cancel.
    private static readonly Dictionary<string, (double[] Parameters, Func<double, double> Density)> Laws = new()
    {
        ["Heckel"] = ([0.011, 0.45], p => Particle * (1 - Math.Exp(-(0.011 * p + 0.45)))),
        ["Jones"] = ([0.28, 5.6], p => Math.Exp(5.6) * Math.Pow(p, 0.28)),
        ["Walker"] = ([-0.45, 3.5], p => Particle / (3.5 - 0.45 * Math.Log(p))),
        ["Cooper-Eaton"] = ([0.85, 1.2, 0.14, 25], p => 1 / (1 / Bulk - (1 / Bulk - 1 / Particle) * (0.85 * Math.Exp(-1.2 / p) + 0.14 * Math.Exp(-25 / p)))),
        ["Kawakita-Lüdde"] = ([0.88, 2.5], p => Bulk / (1 - p / (2.5 / 0.88 + p / 0.88))),
    };

    public static TheoryData<string> Names => [.. CompactionRanking.Models.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_recovers_known_parameters_from_a_noisy_curve_and_ranks_first(string name)
    {
        var best = CompactionRanking.Of(Noisy(name, seed: 1)).Fits[0];

        Assert.Equal(name, best.Model.Name);
        Assert.Equal(Noise, best.DensityError, 0.2 * Noise);
        Assert.All(best.Parameters.Zip(Laws[name].Parameters), pair => Assert.Equal(pair.Second, pair.First.Value, 0.05 * Math.Abs(pair.Second)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Standard_errors_match_the_scatter_of_repeated_tests(string name)
    {
        var model = CompactionRanking.Models.Single(candidate => candidate.Name == name);
        var fits = Enumerable.Range(1, 40).Select(seed => model.Fit(Noisy(name, seed))!).ToList();

        foreach (var (index, truth) in Laws[name].Parameters.Index())
        {
            var misses = fits.Select(fit => (fit.Parameters[index].Value - truth) / fit.Parameters[index].StandardError);
            Assert.InRange(misses.RootMeanSquare(), 0.65, 1.35);
        }
    }

    [Fact]
    public void A_model_that_cannot_be_fitted_says_why()
    {
        var ranking = CompactionRanking.Of(new CompactionData([new(30e6, 700), new(60e6, 900), new(90e6, 1100)], null, 1000));

        Assert.Equal(["Jones", "Walker"], ranking.Fits.Select(fit => fit.Model.Name).Order());
        Assert.Equal(
            ["a density is above the particle density", "it needs at least 5 pressures", "it needs the bulk density of the loose fill"],
            ranking.NotFitted.Select(each => each.Reason));
    }

    [Fact]
    public void Densities_that_follow_no_law_never_give_a_fit_that_is_not_a_number()
    {
        foreach (var random in Enumerable.Range(1, 20).Select(seed => new Random(seed)))
        {
            var data = new CompactionData([.. Enumerable.Range(1, 8).Select(i => new CompactionPoint(i * 1e7, 160 + 1200 * random.NextDouble()))], Bulk, Particle);

            Assert.All(CompactionRanking.Of(data).Fits, fit => Assert.True(double.IsFinite(fit.DensityError + fit.Parameters.Sum(each => each.Value))));
        }
    }

    private static CompactionData Noisy(string name, int seed)
    {
        var random = new Random(seed);
        var points = Enumerable.Range(1, 75).Select(step => new CompactionPoint(2e6 * step, Laws[name].Density(2 * step) + Normal.Sample(random, 0, Noise)));
        return new CompactionData([.. points], Bulk, Particle);
    }
}
