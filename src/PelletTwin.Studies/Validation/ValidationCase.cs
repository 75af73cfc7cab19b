namespace PelletTwin.Studies.Validation;

internal enum ValidationStatus
{
    Agrees,
    Fitted,
    Differs,
    Fails,
}

/// <summary>A published value beside ours.</summary>
/// <param name="Source">The author and table, such as "Mani 2005, Table 2.5".</param>
/// <param name="Quantity">What is compared, with its unit.</param>
/// <param name="Published">The value in the source.</param>
/// <param name="Computed">Our value, computed from the source's inputs.</param>
/// <param name="Tolerance">The largest difference that counts as agreement, in the quantity's unit.</param>
internal sealed record ValidationCase(string Source, string Quantity, double Published, double Computed, double Tolerance)
{
    /// <summary>The published value was used to fit a parameter, so matching it proves nothing.</summary>
    public bool IsFitted { get; init; }

    /// <summary>Why the two are known to differ. Without one, a value outside the tolerance fails.</summary>
    public string? Reason { get; init; }

    public ValidationStatus Status => Math.Abs(Computed - Published) <= Tolerance
        ? IsFitted ? ValidationStatus.Fitted : ValidationStatus.Agrees
        : Reason is not null && double.IsFinite(Computed) ? ValidationStatus.Differs : ValidationStatus.Fails;

    /// <summary>A case whose tolerance is a share of the published value.</summary>
    public static ValidationCase Relative(string source, string quantity, double published, double computed, double share) =>
        new(source, quantity, published, computed, Math.Abs(published) * share);
}
