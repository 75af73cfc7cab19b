namespace PelletTwin.Physics.Press.Compaction;

/// <summary>Large voids fill as particles slide, then small ones as they deform (Cooper and Eaton 1962; Mani 2005, eq. 4.7).</summary>
internal sealed class CooperEaton : CompactionModel
{
    public override string Name => "Cooper-Eaton";

    public override string Equation => "(1/ρ0 − 1/ρ) / (1/ρ0 − 1/ρs) = a1·exp(−k1/P) + a2·exp(−k2/P)";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
    [
        new("a1", "", "The share of the voids filled as particles rearrange"),
        new("k1", "MPa", "The pressure at which they rearrange"),
        new("a2", "", "The share filled as particles deform: a1 + a2 near 1 means that these two explain it all"),
        new("k2", "MPa", "The pressure at which they deform"),
    ];

    protected override bool NeedsBulkDensity => true;

    protected override bool StartsFromStraightLine => false;

    // A negative share or pressure means nothing, so the fit sees only their sizes.
    public override double Density(IList<double> values, double megapascals, CompactionData data)
    {
        double Term(int first) => Math.Abs(values[first]) * Math.Exp(-Math.Abs(values[first + 1]) / megapascals);
        return 1 / Math.Max(1 / data.BulkDensity!.Value - (Term(0) + Term(2)) * VoidVolume(data), 1e-6);
    }

    // Two exponentials have many local minima, so pairs of pressures are searched, from 1/2000 of the highest up.
    protected override double[] Start(CompactionData data)
    {
        var highest = data.Points.Max(point => point.Megapascals);
        var pressures = Enumerable.Range(0, 12).Select(halvings => highest / (1 << halvings)).ToList();
        return pressures
            .SelectMany(k1 => pressures.Where(k2 => k2 > k1).Select(k2 => BestShares(k1, k2, data)))
            .MinBy(values => data.Points.Sum(point => Math.Pow(Density(values, point.Megapascals, data) - point.Density, 2)) is >= 0 and var sum ? sum : double.MaxValue)!;
    }

    // A term that sets in above the highest pressure would be fitted to the last point alone, with a share of millions.
    protected override double[] Largest(CompactionData data)
    {
        var highest = data.Points.Max(point => point.Megapascals);
        return [double.MaxValue, highest, double.MaxValue, highest];
    }

    protected override CurveFit Tidy(CurveFit fit)
    {
        int[] order = Math.Abs(fit.Values[1]) <= Math.Abs(fit.Values[3]) ? [0, 1, 2, 3] : [2, 3, 0, 1];
        return fit with { Values = [.. order.Select(i => Math.Abs(fit.Values[i]))], StandardErrors = [.. order.Select(i => fit.StandardErrors[i])] };
    }

    private static double VoidVolume(CompactionData data) => 1 / data.BulkDensity!.Value - 1 / data.ParticleDensity;

    // With both pressures fixed the model is linear in the shares. An error in volume times ρ² is an error in density.
    private static double[] BestShares(double k1, double k2, CompactionData data)
    {
        double uu = 0, uv = 0, vv = 0, uy = 0, vy = 0;
        foreach (var point in data.Points)
        {
            var weight = point.Density * point.Density;
            var (u, v) = (weight * Math.Exp(-k1 / point.Megapascals), weight * Math.Exp(-k2 / point.Megapascals));
            var y = weight * (1 / data.BulkDensity!.Value - 1 / point.Density) / VoidVolume(data);
            (uu, uv, vv, uy, vy) = (uu + u * u, uv + u * v, vv + v * v, uy + u * y, vy + v * y);
        }

        var determinant = uu * vv - uv * uv;
        return [(uy * vv - vy * uv) / determinant, k1, (vy * uu - uy * uv) / determinant, k2];
    }
}
