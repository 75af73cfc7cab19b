using CsCheck;
using PelletTwin.Studies.Ranking;

namespace PelletTwin.Studies.Tests.Ranking;

public sealed class PrometheeTests
{
    // With q = 1 and p = 3, at advantages of −1, 0.5, 2 and 4.
    [Theory]
    [InlineData("Usual", 1, 1, 1)]
    [InlineData("UShape", 0, 1, 1)]
    [InlineData("VShape", 0.1667, 0.6667, 1)]
    [InlineData("Level", 0, 0.5, 1)]
    [InlineData("Linear", 0, 0.5, 1)]
    [InlineData("Gaussian", 0.0138, 0.1993, 0.5889)]
    public void Each_preference_function_has_its_shape(string shape, double small, double middling, double large) => Assert.Equal(
        [0, small, middling, large], new[] { -1, 0.5, 2, 4 }.Select(advantage => Math.Round(new Preference(Enum.Parse<PreferenceShape>(shape), 1, 3).Of(advantage), 4)));

    [Fact]
    public void The_thesiss_energies_and_fuel_qualities_give_their_net_flows_to_three_decimals()
    {
        double[][] fuels = [[2973.33, 5], [3382.84, 4], [3689.24, 3], [3422.53, 1], [3777.53, 2]];
        var method = new Promethee([.. Criterion.Standard.Where(criterion => criterion.Name is Criterion.Energy or Criterion.FuelQuality)], fuels);
        IEnumerable<double> Flows(int criterion) => fuels.Select((_, fuel) => Math.Round(method.NetFlow(fuel, criterion), 3));

        Assert.Equal([1, 0.448, -0.5, 0.052, -1], Flows(0));
        Assert.Equal([0.875, 0.5, 0, -0.875, -0.5], Flows(1));
    }

    [Fact]
    public void An_extreme_option_and_a_middling_one_are_incomparable()
    {
        var method = new Promethee(Criteria([1, 1]), [[0, 10], [5, 5], [5, 5], [6, 10]]);

        Assert.Equal(
            [Outranking.Indifferent, Outranking.Better, Outranking.Worse, Outranking.Incomparable],
            new[] { (1, 2), (1, 3), (3, 0), (0, 1) }.Select(pair => method.Compare(pair.Item1, pair.Item2)));
    }

    [Fact]
    public void The_order_holds_inside_a_stability_interval_and_changes_just_outside_it() =>
        Gen.Int.Sample(seed =>
        {
            var random = new Random(seed);
            double[] Draw() => [.. Enumerable.Range(0, 3).Select(_ => 0.1 + 5 * random.NextDouble())];
            var (weights, options) = (Draw(), Enumerable.Range(0, 5).Select(_ => Draw()).ToList());
            var method = new Promethee(Criteria(weights), options);
            bool SameOrderAt(double share) => new Promethee(Criteria([share / (1 - share) * (weights[1] + weights[2]), weights[1], weights[2]]), options).Order.SequenceEqual(method.Order);

            var (lowest, highest) = method.StableWeights(0, options.Count);

            Assert.Equal(0, method.Flows.Sum(flow => flow.Net), 1e-9);
            Assert.True(SameOrderAt(double.Lerp(lowest, highest, 0.01)) && SameOrderAt(double.Lerp(lowest, highest, 0.99)));
            Assert.False(lowest > 0.002 && SameOrderAt(lowest - 0.001));
            Assert.False(highest < 0.998 && SameOrderAt(highest + 0.001));
        });

    private static List<Criterion> Criteria(double[] weights) => [.. weights.Select((weight, i) => new Criterion($"c{i}", "", weight, new(PreferenceShape.VShape, Strict: 10)))];
}
