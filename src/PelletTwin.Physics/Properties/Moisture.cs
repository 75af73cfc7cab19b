namespace PelletTwin.Physics.Properties;

/// <summary>Moisture as kg of water per kg of wet material.</summary>
internal readonly record struct WetBasis(double Fraction)
{
    public double Percent => 100 * Fraction;

    public static WetBasis FromPercent(double percent) => new(percent / 100);

    public DryBasis ToDryBasis() => new(Fraction / (1 - Fraction));
}

/// <summary>Moisture as kg of water per kg of dry matter.</summary>
internal readonly record struct DryBasis(double Ratio)
{
    public WetBasis ToWetBasis() => new(Ratio / (1 + Ratio));
}
