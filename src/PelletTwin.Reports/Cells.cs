using System.Globalization;

namespace PelletTwin.Reports;

/// <summary>How a table's cells read, the same on a page and in a terminal.</summary>
internal static class Cells
{
    private const int SignificantDigits = 4;

    public static string Text(object? cell) => cell switch
    {
        null => "–",
        double number => Number(number),
        float number => Number(number),
        bool flag => flag ? "yes" : "no",
        DateTimeOffset time => time.ToString(time.Offset == TimeSpan.Zero ? "yyyy-MM-dd HH:mm:ss 'UTC'" : "yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Four significant digits, and every digit before the point.</summary>
    public static string Number(double value)
    {
        var size = Math.Abs(value);
        return size switch
        {
            _ when !double.IsFinite(value) => Text(null),
            0 => "0",
            < 1e-4 or >= 1e12 => value.ToString("0.###e+0", CultureInfo.InvariantCulture),
            _ => value.ToString("0." + new string('#', Math.Max(0, SignificantDigits - 1 - (int)Math.Floor(Math.Log10(size)))), CultureInfo.InvariantCulture),
        };
    }

    /// <summary>A column is aligned to the right when it holds a number.</summary>
    public static bool IsNumeric(this Table table, int column) => table.Rows.Any(row => row.ElementAtOrDefault(column) is double or float or decimal or int or long);
}
