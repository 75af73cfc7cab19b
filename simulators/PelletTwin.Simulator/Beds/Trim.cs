namespace PelletTwin.Simulator.Beds;

/// <summary>The K by which operators have moved a temperature after lab results. They leave a result near the target alone, and do not believe a wild one.</summary>
internal sealed class Trim(double target, double kelvinPerPoint)
{
    private const double Most = 12;

    public double Kelvin { get; private set; }

    public void Consider(double result) =>
        Kelvin = Math.Abs(result - target) is > 0.7 and < 20 ? Math.Clamp(Kelvin + (kelvinPerPoint * Math.Clamp(result - target, -3, 3)), -Most, Most) : Kelvin;
}
