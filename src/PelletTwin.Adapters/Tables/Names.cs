namespace PelletTwin.Adapters.Tables;

/// <summary>Matches a name that a user gave against the names in a file.</summary>
internal static class Names
{
    /// <summary>The items that match exactly; failing that, in any case; failing that, whatever their accents and punctuation.</summary>
    public static List<T> Matching<T>(IReadOnlyList<T> items, string wanted, Func<T, IEnumerable<string>> namesOf)
    {
        var folded = Words.Fold(wanted);
        Func<string, bool>[] tests =
        [
            name => name == wanted,
            name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase),
            name => folded.Length > 0 && Words.Fold(name) == folded && Numbers(name).SequenceEqual(Numbers(wanted)),
        ];
        return tests.Select(test => items.Where(item => namesOf(item).Any(test)).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    // T1.11 is not T11.1.
    private static string[] Numbers(string name) =>
        string.Concat(name.Select(c => char.IsAsciiDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
