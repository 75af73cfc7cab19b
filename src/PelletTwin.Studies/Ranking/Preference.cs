namespace PelletTwin.Studies.Ranking;

/// <summary>The six preference functions of Brans, Vincke and Mareschal 1986.</summary>
internal enum PreferenceShape
{
    Usual,
    UShape,
    VShape,
    Level,
    Linear,
    Gaussian,
}

/// <summary>How much an advantage on one criterion matters. Thresholds are in the criterion's unit.</summary>
/// <param name="Shape">The function.</param>
/// <param name="Indifference">q: an advantage up to this counts for nothing.</param>
/// <param name="Strict">p: an advantage beyond this counts in full. For the Gaussian it is s, the point of inflection.</param>
internal sealed record Preference(PreferenceShape Shape, double Indifference = 0, double Strict = 0)
{
    public bool UsesIndifference => Shape is PreferenceShape.UShape or PreferenceShape.Level or PreferenceShape.Linear;

    public bool UsesStrict => Shape is not (PreferenceShape.Usual or PreferenceShape.UShape);

    /// <summary>From 0 for no preference to 1 for a strict one.</summary>
    public double Of(double advantage) => Shape switch
    {
        _ when advantage <= (UsesIndifference ? Indifference : 0) => 0,
        PreferenceShape.VShape => Math.Min(1, advantage / Strict),
        PreferenceShape.Level => advantage <= Strict ? 0.5 : 1,
        PreferenceShape.Linear => Math.Min(1, (advantage - Indifference) / (Strict - Indifference)),
        PreferenceShape.Gaussian => 1 - Math.Exp(-advantage * advantage / (2 * Strict * Strict)),
        _ => 1,
    };
}
