using System.Text.RegularExpressions;

namespace PelletTwin.Cli.Browse;

/// <summary>Writes a server's text so that it reads back as the same text, whatever it holds.</summary>
internal static partial class Yaml
{
    public static string Pairs(IEnumerable<(string Key, string Value)> pairs) => string.Join(", ", pairs.Select(pair => $"{pair.Key}: {Scalar(pair.Value)}"));

    public static string Scalar(string text) =>
        Plain().IsMatch(text) && text != "null" ? text
        : !Unprintable().IsMatch(text) ? $"'{text.Replace("'", "''", StringComparison.Ordinal)}'"
        : $"\"{Unprintable().Replace(text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal), found => $"\\u{(int)found.Value[0]:X4}")}\"";

    public static string Comment(string text) => $"# {Unprintable().Replace(text, " ")}";

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_./-]*\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]")]
    private static partial Regex Unprintable();
}
