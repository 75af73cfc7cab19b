namespace PelletTwin.Physics.Press.Compaction;

/// <summary>An empirical law of density in kg/m³ against pressure in MPa. It holds only over the pressures it was fitted to.</summary>
internal abstract class CompactionModel
{
    public abstract string Name { get; }

    /// <summary>With ρ the density, ρ0 that of the loose fill and ρs that of the material with no pores.</summary>
    public abstract string Equation { get; }

    public abstract IReadOnlyList<ModelParameter> Parameters { get; }

    protected virtual bool NeedsBulkDensity => false;

    protected virtual bool NeedsPores => false;

    protected virtual bool StartsFromStraightLine => true;

    public abstract double Density(IList<double> values, double megapascals, CompactionData data);

    /// <summary>Why the model cannot be fitted to these data, or null when it can.</summary>
    public string? Obstacle(CompactionData data) => data switch
    {
        _ when data.Points.DistinctBy(point => point.Pressure).Count() <= Parameters.Count => $"it needs at least {Parameters.Count + 1} pressures",
        { BulkDensity: null } when NeedsBulkDensity => "it needs the bulk density of the loose fill",
        _ when NeedsBulkDensity && data.Points.Any(point => point.Density <= data.BulkDensity) => "a density is no higher than the bulk density",
        _ when NeedsPores && data.Points.Any(point => point.Density >= data.ParticleDensity) => "a density is above the particle density",
        _ => null,
    };

    public CompactionFit? Fit(CompactionData data)
    {
        if (Obstacle(data) is not null)
        {
            return null;
        }

        var (start, largest) = (Start(data), Largest(data));
        IList<double> Bounded(IList<double> values) => largest is null ? values : [.. values.Zip(largest, (value, most) => Math.Clamp(value, -most, most))];
        double[] pressures = [.. data.Points.Select(point => point.Megapascals)];
        if (CurveFit.Of((values, pressure) => Density(Bounded(values), pressure, data), pressures, [.. data.Points.Select(point => point.Density)], start) is not { } found)
        {
            return null;
        }

        var fit = Tidy(found with { Values = [.. Bounded(found.Values)] });
        var parameters = Parameters.Select((each, i) => new FittedParameter(each, fit.Values[i], fit.StandardErrors[i], StartsFromStraightLine ? start[i] : null));
        return new CompactionFit(this, data, [.. parameters], fit.ResidualError);
    }

    protected static (double Intercept, double Slope) Line(CompactionData data, Func<CompactionPoint, double> x, Func<CompactionPoint, double> y) =>
        MathNet.Numerics.Fit.Line([.. data.Points.Select(x)], [.. data.Points.Select(y)]);

    protected abstract double[] Start(CompactionData data);

    /// <summary>The largest size that each parameter may have, or null when all are free.</summary>
    protected virtual double[]? Largest(CompactionData data) => null;

    /// <summary>Picks the customary one among parameter sets that give the same curve.</summary>
    protected virtual CurveFit Tidy(CurveFit fit) => fit;
}
