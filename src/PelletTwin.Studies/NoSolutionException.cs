namespace PelletTwin.Studies;

/// <summary>The inputs are valid, but no design meets them.</summary>
/// <param name="constraint">The limit that cannot be met, in a few words, such as "condensation limit".</param>
/// <param name="explanation">Sentences that say by how much it is missed, and what would help.</param>
internal sealed class NoSolutionException(string constraint, string explanation) : Exception(explanation)
{
    public string Constraint => constraint;
}
