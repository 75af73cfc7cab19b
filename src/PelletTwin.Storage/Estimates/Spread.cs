namespace PelletTwin.Storage.Estimates;

/// <summary>The known values of one column over a stretch of time. The weight is the pellet output, in kg.</summary>
internal readonly record struct Spread(long Count, double Min, double Sum, double Max, double WeightedSum, double Weight)
{
    public const int Width = 6;

    public static Spread Empty { get; } = new(0, double.NaN, 0, double.NaN, 0, 0);

    public double Mean => Sum / Count;

    public double WeightedMean => WeightedSum / Weight;

    public static Spread Read(Row row, int first) =>
        new(row.Long(first), row.Number(first + 1), row.Number(first + 2), row.Number(first + 3), row.Number(first + 4), row.Number(first + 5));

    public Spread Plus(Spread other) => new(
        Count + other.Count, double.MinNumber(Min, other.Min), Sum + other.Sum, double.MaxNumber(Max, other.Max), WeightedSum + other.WeightedSum, Weight + other.Weight);
}
