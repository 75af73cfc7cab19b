namespace PelletTwin.Physics.Press.Compaction;

/// <summary>Density as a power of pressure (Jones 1960; Mani 2005, eq. 4.4).</summary>
internal sealed class Jones : CompactionModel
{
    public override string Name => "Jones";

    public override string Equation => "ln ρ = m·ln P + b";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
    [
        new("m", "", "Compressibility: the % gained in density for 1 % more pressure"),
        new("b", "", "exp(b) is the density in kg/m³ at 1 MPa"),
    ];

    public override double Density(IList<double> values, double megapascals, CompactionData data) => Math.Exp(values[0] * Math.Log(megapascals) + values[1]);

    protected override double[] Start(CompactionData data)
    {
        var (intercept, slope) = Line(data, point => Math.Log(point.Megapascals), point => Math.Log(point.Density));
        return [slope, intercept];
    }
}
