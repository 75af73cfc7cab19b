namespace PelletTwin.Physics.Press.Compaction;

/// <summary>Volume falls with the logarithm of pressure (Walker 1923; Mani 2005, eqs. 4.5 and 4.6).</summary>
internal sealed class Walker : CompactionModel
{
    public override string Name => "Walker";

    public override string Equation => "ρs/ρ = m·ln P + b";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
    [
        new("m", "", "Compressibility: the change in volume, per volume of solid, for 2.72 times the pressure"),
        new("b", "", "The volume at 1 MPa, per volume of solid"),
    ];

    public override double Density(IList<double> values, double megapascals, CompactionData data) =>
        data.ParticleDensity / Math.Max(values[0] * Math.Log(megapascals) + values[1], 1e-3);

    protected override double[] Start(CompactionData data)
    {
        var (intercept, slope) = Line(data, point => Math.Log(point.Megapascals), point => data.ParticleDensity / point.Density);
        return [slope, intercept];
    }
}
