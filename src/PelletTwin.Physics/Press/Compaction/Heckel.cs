namespace PelletTwin.Physics.Press.Compaction;

/// <summary>Pores close at a rate proportional to what is left of them (Heckel 1961; Mani 2005, eq. 4.1).</summary>
internal sealed class Heckel : CompactionModel
{
    public override string Name => "Heckel";

    public override string Equation => "ln(1 / (1 − ρ/ρs)) = m·P + b";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
    [
        new("m", "1/MPa", "Ease of plastic flow: 1/m is the mean yield pressure"),
        new("b", "", "Packing before particles deform: 1 − exp(−b) is the relative density then"),
    ];

    protected override bool NeedsPores => true;

    public override double Density(IList<double> values, double megapascals, CompactionData data) =>
        data.ParticleDensity * (1 - Math.Exp(-values[0] * megapascals - values[1]));

    protected override double[] Start(CompactionData data)
    {
        var (intercept, slope) = Line(data, point => point.Megapascals, point => -Math.Log(1 - point.Density / data.ParticleDensity));
        return [slope, intercept];
    }
}
