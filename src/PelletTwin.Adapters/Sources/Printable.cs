namespace PelletTwin.Adapters.Sources;

/// <summary>Makes text from the network fit for a terminal or a log.</summary>
internal static class Printable
{
    public static string Line(string text, int longest = 60)
    {
        var line = string.Concat(text.Take(longest).Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        return text.Length > longest ? line + "…" : line;
    }
}
