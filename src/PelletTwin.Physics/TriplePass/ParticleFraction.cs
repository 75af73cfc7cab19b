using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Physics.TriplePass;

/// <summary>What drying and drag need to know of a particle's form.</summary>
/// <param name="Diameter">m, for the Reynolds number.</param>
/// <param name="SurfaceDiameter">m: that of the sphere with the same surface per volume.</param>
/// <param name="FacePerVolume">m² that it turns to the gas, per m³.</param>
/// <param name="LeastDrag">The drag coefficient at high speed: 1.2 for a disc or a cylinder, as in Mani 2005, Appendix III.</param>
internal readonly record struct ParticleShape(double Diameter, double SurfaceDiameter, double FacePerVolume, double LeastDrag)
{
    public static ParticleShape Sphere(double diameter) => new(diameter, diameter, 1.5 / diameter, 0);

    public static ParticleShape Disc(double diameter, double thickness) => new(diameter, 3 / (1 / thickness + 2 / diameter), 1 / thickness, 1.2);

    public static ParticleShape Cylinder(double diameter, double length) => new(diameter, 3 / (1 / length + 2 / diameter), 4 / (Math.PI * diameter), 1.2);
}

/// <summary>A part of the feed that travels and dries in its own way, such as leaves or stems.</summary>
/// <param name="Name">As the user calls it.</param>
/// <param name="Share">Of the dry matter. The fractions' shares add up to 1.</param>
/// <param name="Shape">Of its particles.</param>
/// <param name="Density">kg/m³ of one particle.</param>
internal sealed record ParticleFraction(string Name, double Share, ParticleShape Shape, double Density)
{
    /// <summary>Multiplies the drying constant that its size gives.</summary>
    public double DryingFactor { get; init; } = 1;

    /// <summary>Multiplies the residence time that its drag gives.</summary>
    public double ResidenceFactor { get; init; } = 1;

    /// <summary>
    /// m that gas at a velocity in m/s and a temperature in °C carries a particle during a fall of some seconds: v·t − ln(1 + K·v·t)/K.
    /// For small K·v·t this is Mani 2005, eq. 2.15. That neglects the particle's own speed, and in these narrow passes would have it overtake the gas.
    /// </summary>
    public double Advance(double velocity, double celsius, double fallTime)
    {
        var gasDensity = MoistAir.Density(celsius, 0);
        var drag = Math.Max(Shape.LeastDrag, Cascade.DragCoefficient(gasDensity * velocity * Shape.Diameter / MoistAir.Viscosity(celsius)));
        var perMetre = 0.5 * drag * gasDensity * Shape.FacePerVolume / Density;
        return velocity * fallTime - Math.Log(1 + perMetre * velocity * fallTime) / perMetre;
    }
}
