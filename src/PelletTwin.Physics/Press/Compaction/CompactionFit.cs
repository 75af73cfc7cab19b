namespace PelletTwin.Physics.Press.Compaction;

/// <summary>A parameter's symbol, unit and physical meaning.</summary>
internal sealed record ModelParameter(string Symbol, string Unit, string Meaning);

/// <summary>A fitted value, and what the model's customary straight-line plot gives, if it has one.</summary>
internal sealed record FittedParameter(ModelParameter Parameter, double Value, double StandardError, double? FromStraightLine);

/// <summary>A model fitted by least squares on density. Its residual error in kg/m³ is the measure that all models are ranked on.</summary>
internal sealed record CompactionFit(CompactionModel Model, CompactionData Data, IReadOnlyList<FittedParameter> Parameters, double DensityError)
{
    /// <summary>False when a parameter is smaller than its standard error.</summary>
    public bool IsDetermined => Parameters.All(parameter => parameter.StandardError <= Math.Abs(parameter.Value));

    /// <summary>kg/m³ at a pressure in Pa.</summary>
    public double DensityAt(double pressure) => Model.Density([.. Parameters.Select(parameter => parameter.Value)], pressure / 1e6, Data);
}
