namespace PelletTwin.Input;

/// <summary>Finds what a user probably meant to type.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The closest candidate, or null when none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        word.Length > LongestCompared
            ? null
            : candidates
                .Select(candidate => (Text: candidate, Distance: Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
                .Where(match => match.Distance <= Math.Max(2, match.Text.Length / 3) && match.Distance < match.Text.Length)
                .OrderBy(match => match.Distance)
                .Select(match => match.Text)
                .FirstOrDefault();

    /// <summary>A sentence that offers the nearest candidate, or else lists them.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        const int mostListed = 30;
        var all = candidates.Distinct().ToList();
        if (Nearest(word, all) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        return all.Count == 0
            ? "There is none to choose from."
            : $"Choose from: {string.Join(", ", all.Take(mostListed))}{(all.Count > mostListed ? $" and {all.Count - mostListed} more" : "")}.";
    }

    // Levenshtein's edit distance.
    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        for (var i = 1; i <= from.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                var replaced = diagonal + (from[i - 1] == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
