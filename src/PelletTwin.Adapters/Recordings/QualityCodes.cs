using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>
/// Reads a file's qualities. Zero is bad in OPC DA and WinCC but good in OPC UA and PI, so unless the heading
/// or OPC DA's 192 shows which is meant, the commonest code is taken as the good one.
/// </summary>
internal sealed class QualityCodes(TableFile file, IReadOnlyList<Column> columns)
{
    private static readonly double[] CodesForGood = [0, 1, 3, 100, 128];

    private double? good;

    public static bool IsGoodWord(ReadOnlySpan<char> cell) =>
        cell.StartsWith("good", StringComparison.OrdinalIgnoreCase) || cell.Equals("ok", StringComparison.OrdinalIgnoreCase)
        || cell.Equals("valid", StringComparison.OrdinalIgnoreCase) || cell is "Gut" or "gut" or "Bon" or "bon" or "Normal" or "0x00000000" or "0xC0" or "0x80";

    public bool IsGood(ReadOnlySpan<char> cell, Column column)
    {
        if (cell.IsEmpty)
        {
            return true;
        }

        if (NumberText.Parse(cell, out var code) == NumberForm.NotANumber)
        {
            return bool.TryParse(cell, out var flag) ? flag != column.Heading.Equals("questionable", StringComparison.OrdinalIgnoreCase) : IsGoodWord(cell);
        }

        return IsOpcGood(code) || code == (good ??= GoodCode());
    }

    private static bool IsOpcGood(double code) => code is >= 192 and < 220;

    private double GoodCode()
    {
        if (columns.Any(column => Words.Fold(column.Heading) is var name && (name.EndsWith("validity", StringComparison.Ordinal) || name is "valid" or "good" or "isgood")))
        {
            return 1;
        }

        var counts = new long[CodesForGood.Length];
        using var rows = file.OpenRows();
        while (rows.Read())
        {
            foreach (var column in columns)
            {
                NumberText.Parse(rows[column.Index], out var code);
                if (IsOpcGood(code))
                {
                    return code;
                }

                if (Array.IndexOf(CodesForGood, code) is >= 0 and var place)
                {
                    counts[place]++;
                }
            }
        }

        return CodesForGood[Array.IndexOf(counts, counts.Max())];
    }
}
