namespace PelletTwin.Physics.Press.Compaction;

/// <summary>For soft, fluffy powders (Kawakita and Lüdde 1971; Mani 2005, eqs. 4.8 to 4.10).</summary>
internal sealed class KawakitaLudde : CompactionModel
{
    public override string Name => "Kawakita-Lüdde";

    public override string Equation => "P/C = 1/(a·b) + P/a, with C = 1 − ρ0/ρ";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
    [
        new("a", "", "The share of the loose volume that pressure can remove: the initial porosity"),
        new("1/b", "MPa", "The pressure that removes half of that: a measure of yield strength"),
    ];

    protected override bool NeedsBulkDensity => true;

    public override double Density(IList<double> values, double megapascals, CompactionData data) =>
        data.BulkDensity!.Value / (1 - values[0] * megapascals / (values[1] + megapascals));

    protected override double[] Start(CompactionData data)
    {
        var (intercept, slope) = Line(data, point => point.Megapascals, point => point.Megapascals / (1 - data.BulkDensity!.Value / point.Density));
        return [1 / slope, intercept / slope];
    }
}
