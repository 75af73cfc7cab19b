namespace PelletTwin.Physics.Motors;

/// <summary>A three-phase motor, by its line voltage in V and its power factor.</summary>
internal sealed record Motor(double Voltage, double PowerFactor)
{
    /// <summary>W drawn at a line current in A: √3·V·I·cos φ (Mani 2005, eq. 3.2).</summary>
    public double Power(double current) => Math.Sqrt(3) * Voltage * current * PowerFactor;
}
