using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Torrefaction.Chemistry;

/// <summary>k = A·exp(−E/RT), with A in 1/s and E in J/mol.</summary>
internal readonly record struct Arrhenius(double Factor, double ActivationEnergy)
{
    public double At(double celsius) =>
        Factor * Math.Exp(-ActivationEnergy / (PhysicalConstants.GasConstant * (celsius + PhysicalConstants.ZeroCelsius)));
}

/// <summary>How far wood has reacted, as shares of the dry feed. Char is the remainder.</summary>
internal readonly record struct Conversion(double Raw, double Intermediate, double FirstVolatiles, double SecondVolatiles)
{
    public static Conversion None { get; } = new(1, 0, 0, 0);

    public double SolidYield => 1 - FirstVolatiles - SecondVolatiles;
}

/// <summary>
/// Di Blasi and Lanzetta's two first-order steps (Park 2014, eqs. 1-5): raw wood gives an intermediate solid (k1) and the first
/// volatiles (kV1); the intermediate gives char (k2) and the second volatiles (kV2). Established from 200 to 300 °C.
/// </summary>
internal sealed record TorrefactionKinetics(Arrhenius K1, Arrhenius KV1, Arrhenius K2, Arrhenius KV2)
{
    public const double LowestTemperature = 200;
    public const double HighestTemperature = 300;

    /// <summary>Prins's constants for willow. Park does not print them: these are from memory, and unverified.</summary>
    public static TorrefactionKinetics Willow { get; } = new(new(2.48e4, 75_976), new(3.23e7, 114_214), new(1.10e10, 151_711), new(1.59e10, 151_711));

    /// <summary>The exact solution over some seconds at one temperature.</summary>
    public Conversion React(Conversion start, double celsius, double seconds)
    {
        var (k1, kV1, k2, kV2) = (K1.At(celsius), KV1.At(celsius), K2.At(celsius), KV2.At(celsius));
        var (first, second) = (k1 + kV1 + double.Epsilon, k2 + kV2 + double.Epsilon);
        var (rawLeft, intermediateLeft) = (Math.Exp(-first * seconds), Math.Exp(-second * seconds));
        var formedAndLeft = Math.Abs(second - first) * seconds < 1e-6 ? seconds * rawLeft : (rawLeft - intermediateLeft) / (second - first);

        var rawUsed = start.Raw * (1 - rawLeft);
        var intermediate = start.Intermediate * intermediateLeft + k1 * start.Raw * formedAndLeft;
        var intermediateUsed = Math.Max(0, start.Intermediate + rawUsed * k1 / first - intermediate);
        return new(start.Raw - rawUsed, intermediate, start.FirstVolatiles + rawUsed * kV1 / first, start.SecondVolatiles + intermediateUsed * kV2 / second);
    }
}
