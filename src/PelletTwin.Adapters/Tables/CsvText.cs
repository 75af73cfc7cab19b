using System.Buffers;
using System.Text.RegularExpressions;

namespace PelletTwin.Adapters.Tables;

/// <summary>Text as a CSV cell that a spreadsheet shows and never runs.</summary>
internal static partial class CsvText
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\r\n\t");

    public static string Cell(string text)
    {
        var inert = BeforeFormula().Replace(text, "'");
        return inert.AsSpan().ContainsAny(Special) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    // Spreadsheets in much of Europe split at semicolons, quoted or not, so a cell can also start after one.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@])""")]
    private static partial Regex BeforeFormula();
}
