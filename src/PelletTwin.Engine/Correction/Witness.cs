using PelletTwin.Engine.Units;
using PelletTwin.Input.Settings;

namespace PelletTwin.Engine.Correction;

internal enum WitnessKind
{
    Mill,
    Press,
    Pellets,
}

/// <summary>
/// A signal downstream of the dryer that depends on the product's flow and moisture, and so tells about both between lab results.
/// Its law comes from calibration: level · (1 + flow share · (q − 1) + moisture slope · q · (M − 10 %)), with q the flow as a share of the usual.
/// </summary>
internal sealed record Witness(WitnessKind Kind, double Level, double Flow, double FlowShare, double MoistureSlope, double Delay, double Lag, double Noise, double BiasSpread)
{
    public const double ReferenceMoisture = 0.1;

    /// <summary>s over which a witness's own bias fades.</summary>
    public const double BiasSeconds = 24 * 3600;

    /// <summary>Null when calibration did not fit it.</summary>
    public static Witness? From(WitnessKind kind, ParameterValues values)
    {
        var law = WitnessParameters.Of(kind);
        return values.Has(law.Level)
            ? new(kind, values[law.Level], values[WitnessParameters.Flow], values[law.FlowShare], values[law.MoistureSlope], values[law.Delay], values[law.Lag], values[law.Noise], values[law.BiasSpread])
            : null;
    }

    /// <summary>In SI, for a flow of moist product in kg/s and its wet-basis moisture.</summary>
    public double Expected(double flow, double moisture) => Level * (1 + FlowShare * (flow / Flow - 1) + MoistureSlope * flow / Flow * (moisture - ReferenceMoisture));
}

/// <summary>A <see cref="Witness"/>'s constants, as calibration sees them.</summary>
internal sealed record WitnessParameters(
    ModelParameter Level, ModelParameter FlowShare, ModelParameter MoistureSlope, ModelParameter Delay, ModelParameter Lag, ModelParameter Noise, ModelParameter BiasSpread)
{
    public static ModelParameter Flow { get; } = new("witness.flow", "Usual product flow", 1, 1e-4, 100, 10, "kg/s");

    public static WitnessParameters Of(WitnessKind kind)
    {
        var (name, label, unit) = (kind.ToKebabCase(), kind == WitnessKind.Pellets ? "Pellet output" : $"{kind} power", kind == WitnessKind.Pellets ? "kg/s" : "W");
        return new(
            new($"{name}.level", $"{label}: level", 1, 1e-4, 1e8, 0.3, unit),
            new($"{name}.flow-share", $"{label}: share that follows flow", kind == WitnessKind.Pellets ? 1 : 0.7, 0, 2, kind == WitnessKind.Pellets ? 0.01 : 0.3),
            new($"{name}.moisture-slope", $"{label}: change with moisture", 0, -10, 10, kind == WitnessKind.Pellets ? 0.7 : 3, "% per point"),
            new($"{name}.delay", $"{label}: delay", 120, 0, 3600, 600, "s"),
            new($"{name}.lag", $"{label}: lag", 240, 10, 7200, 1, "s"),
            new($"{name}.noise", $"{label}: noise", 0.01, 0.001, 0.5, 1.5, "share"),
            kind == WitnessKind.Pellets
                ? new($"{name}.bias", $"{label}: unexplained drift", 0.003, 0.001, 0.5, 0.3, "share")
                : new($"{name}.bias", $"{label}: unexplained drift", 0.015, kind == WitnessKind.Mill ? 0.015 : 0.004, 0.5, 1.2, "share"));
    }
}
