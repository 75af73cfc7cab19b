namespace PelletTwin.Physics.Economics;

/// <summary>Turns what equipment costs to buy into a yearly cost, and one size's price into another's.</summary>
internal static class Capital
{
    /// <summary>The six-tenths rule, for equipment that has no correlation of its own.</summary>
    public const double UsualScaleExponent = 0.6;

    /// <summary>The share of an investment due each year: i·(1 + i)^n / ((1 + i)^n − 1), or 1/n without interest (Mani 2005, eq. 5.6).</summary>
    public static double RecoveryFactor(double interest, double years) => Math.Abs(interest) < 1e-9 ? 1 / years : interest / (1 - Math.Pow(1 + interest, -years));

    /// <summary>cost · (capacity / known capacity)^exponent, good within about a tenfold change (Mani 2005, eq. 5.17).</summary>
    public static double Scaled(double knownCost, double knownCapacity, double capacity, double exponent = UsualScaleExponent) =>
        knownCost * Math.Pow(capacity / knownCapacity, exponent);
}
