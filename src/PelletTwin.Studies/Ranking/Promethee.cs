namespace PelletTwin.Studies.Ranking;

/// <summary>What PROMETHEE I says of one option against another.</summary>
internal enum Outranking
{
    Better,
    Worse,
    Indifferent,
    Incomparable,
}

/// <summary>An option's strength φ⁺ and weakness φ⁻, each from 0 to 1.</summary>
internal readonly record struct Flow(double Leaving, double Entering)
{
    public double Net => Leaving - Entering;
}

/// <summary>PROMETHEE I and II (Mani 2005, eqs. 5.18 to 5.21). Options are known by their index, and flows are divided by their number less one.</summary>
internal sealed class Promethee
{
    /// <summary>Flows closer than this differ only by rounding.</summary>
    public const double Tie = 1e-9;

    private readonly Flow[][] byCriterion;

    /// <summary>Takes two or more options, each with a value for every criterion. Some weight must be above zero.</summary>
    public Promethee(IReadOnlyList<Criterion> criteria, IReadOnlyList<IReadOnlyList<double>> options)
    {
        Criteria = criteria;
        byCriterion = [.. criteria.Select((criterion, index) => FlowsOn(criterion, [.. options.Select(values => values[index])]))];
        Weights = [.. criteria.Select(criterion => criterion.Weight / criteria.Sum(each => each.Weight))];
        Flows = FlowsWith(Weights);
        Order = [.. Enumerable.Range(0, options.Count).OrderBy(Rank)];
    }

    public IReadOnlyList<Criterion> Criteria { get; }

    /// <summary>They add up to 1.</summary>
    public IReadOnlyList<double> Weights { get; }

    public IReadOnlyList<Flow> Flows { get; }

    /// <summary>PROMETHEE II: the options, best first.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>From 1. Tied options share a rank.</summary>
    public int Rank(int option) => 1 + Flows.Count(other => other.Net > Flows[option].Net + Tie);

    /// <summary>The net flow on one criterion alone.</summary>
    public double NetFlow(int option, int criterion) => byCriterion[criterion][option].Net;

    public Outranking Compare(int option, int other)
    {
        static int Sign(double difference) => Math.Abs(difference) <= Tie ? 0 : Math.Sign(difference);
        return (Sign(Flows[option].Leaving - Flows[other].Leaving), Sign(Flows[other].Entering - Flows[option].Entering)) switch
        {
            (0, 0) => Outranking.Indifferent,
            ( >= 0, >= 0) => Outranking.Better,
            ( <= 0, <= 0) => Outranking.Worse,
            _ => Outranking.Incomparable,
        };
    }

    /// <summary>The flows when some criteria together get this share of the weight, and the ratios among them and among the rest stay.</summary>
    public IReadOnlyList<Flow> FlowsWith(Func<Criterion, bool> isChosen, double share)
    {
        double Within(int index)
        {
            var peers = Enumerable.Range(0, Criteria.Count).Where(other => isChosen(Criteria[other]) == isChosen(Criteria[index])).ToList();
            return peers.Sum(other => Weights[other]) is > 0 and var total ? Weights[index] / total : 1.0 / peers.Count;
        }

        return FlowsWith([.. Criteria.Select((criterion, index) => (isChosen(criterion) ? share : 1 - share) * Within(index))]);
    }

    /// <summary>The span of one criterion's share of the weight over which the first so many places stay as they are.</summary>
    public (double Lowest, double Highest) StableWeights(int criterion, int places)
    {
        // Net flows are linear in the share, so two options cross at most once.
        bool IsChosen(Criterion candidate) => ReferenceEquals(candidate, Criteria[criterion]);
        var (without, alone) = (FlowsWith(IsChosen, 0), FlowsWith(IsChosen, 1));
        var (lowest, highest) = (0.0, 1.0);
        foreach (var (ahead, behind) in Order.Take(places).SelectMany((ahead, place) => Order.Skip(place + 1).Select(behind => (ahead, behind))))
        {
            var (atZero, atOne) = (without[ahead].Net - without[behind].Net, alone[ahead].Net - alone[behind].Net);
            lowest = atZero < -Tie ? Math.Max(lowest, atZero / (atZero - atOne)) : lowest;
            highest = atOne < -Tie ? Math.Min(highest, atZero / (atZero - atOne)) : highest;
        }

        return (lowest, highest);
    }

    private static Flow[] FlowsOn(Criterion criterion, double[] values)
    {
        double Over(double value, double other) => criterion.Preference.Of(criterion.IsMoreBetter ? value - other : other - value) / (values.Length - 1);
        return [.. values.Select(value => new Flow(values.Sum(other => Over(value, other)), values.Sum(other => Over(other, value))))];
    }

    private Flow[] FlowsWith(IReadOnlyList<double> weights) =>
    [
        .. Enumerable.Range(0, byCriterion[0].Length).Select(option => new Flow(
            weights.Zip(byCriterion, (weight, flows) => weight * flows[option].Leaving).Sum(),
            weights.Zip(byCriterion, (weight, flows) => weight * flows[option].Entering).Sum())),
    ];
}
