using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Correction;

/// <summary>How a model's error in one quality behaves, as calibration sees it. Sizes are in the unit of the quality's column.</summary>
internal sealed record ErrorParameters(ModelParameter Spread, ModelParameter Drift, ModelParameter Scatter, ModelParameter ScatterTime, ModelParameter LabError)
{
    public static ModelParameter FlowScatter { get; } = new("witness.flow-scatter", "Short-lived error of the product flow", 0.01, 0.001, 0.2, 1, "share");

    public static ModelParameter FlowSpread { get; } = new("witness.flow-spread", "Lasting error of the product flow", 0.007, 0.005, 0.1, 0.7, "share");

    public static ErrorParameters Of(UnitQuality quality, QualityDefinition definition)
    {
        var (size, unit) = (quality.ModelError / quality.Unit.Factor, quality.Unit.Symbol);
        var lab = (definition.LabError ?? quality.LabError) / quality.Unit.Factor;
        return new(
            new($"{quality.Key}.spread", $"{quality.Label}: lasting error of the model", size, 0.2 * size, 3 * size, 1.2, unit),
            new($"{quality.Key}.drift", $"{quality.Label}: change of that error in an hour", 0.15 * size, 0.02 * size, size, 0.8, unit),
            new($"{quality.Key}.scatter", $"{quality.Label}: short-lived error", 0.2 * size, 0.04 * size, 2 * size, 0.7, unit),
            new($"{quality.Key}.scatter-time", $"{quality.Label}: life of that error", 900, 120, 7200, 0.7, "s"),
            new($"{quality.Key}.lab-error", $"{quality.Label}: error of one lab test", lab, 0.2 * lab, 5 * lab, definition.LabError is null ? 0.25 : 0.02, unit));
    }

    public IEnumerable<ModelParameter> All() => [Spread, Drift, Scatter, ScatterTime, LabError];
}

/// <summary>The values of <see cref="ErrorParameters"/> in SI, and the quality's witnesses.</summary>
internal sealed record ErrorLaw(UnitQuality Quality, double Spread, double Drift, double Scatter, double ScatterTime, double LabError, double FlowScatter, double FlowSpread, Witness[] Witnesses)
{
    public static ErrorLaw Of(UnitQuality quality, QualityDefinition definition, ParameterValues values)
    {
        var (law, factor) = (ErrorParameters.Of(quality, definition), quality.Unit.Factor);
        return new(
            quality, factor * values[law.Spread], factor * values[law.Drift], factor * values[law.Scatter], values[law.ScatterTime], factor * values[law.LabError],
            values[ErrorParameters.FlowScatter], values[ErrorParameters.FlowSpread], quality.IsOutletMoisture ? [.. Enum.GetValues<WitnessKind>().Select(kind => Witness.From(kind, values)).OfType<Witness>()] : []);
    }
}
