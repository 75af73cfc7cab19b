namespace PelletTwin.Input.Units;

/// <summary>A unit as users write it. Its SI value is value × factor + offset.</summary>
internal sealed record Unit(string Symbol, double Factor, double Offset = 0)
{
    /// <summary>Other spellings. Matching already ignores spaces, dots, brackets, degree signs and superscripts.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Moisture per dry matter. The SI form of every moisture is the wet-basis fraction.</summary>
    public bool IsDryBasis { get; init; }

    public double ToSi(double value)
    {
        var scaled = value * Factor + Offset;
        return IsDryBasis ? scaled / (1 + Math.Abs(scaled)) : scaled;
    }

    public double FromSi(double si) => ((IsDryBasis ? si / (1 - Math.Abs(si)) : si) - Offset) / Factor;

    public Unit Or(params string[] aliases) => this with { Aliases = aliases };
}
