using PelletTwin.Input;

namespace PelletTwin.Adapters.Tables;

/// <summary>Reads one file's numbers. When one could be read in two ways, such as 1,234, the file's other numbers decide.</summary>
internal sealed class NumberReader(TableFile file)
{
    private const int EnoughEvidence = 500;

    private DecimalMark? mark = file.Options.DecimalMark;

    public bool TryRead(ReadOnlySpan<char> text, long line, out double value)
    {
        var form = NumberText.Parse(text, out value);
        if (form is NumberForm.DoubtfulPoint or NumberForm.DoubtfulComma)
        {
            mark ??= FindMark(form) ?? throw InputException.At(file.Name, line, Doubt(text.ToString()));
            value = (form == NumberForm.DoubtfulPoint) == (mark == DecimalMark.Point) ? value : Math.Round(1000 * value);
        }

        return form != NumberForm.NotANumber;
    }

    /// <summary>Also reads <c>12.5 kg</c>. Grafana writes 900 W and then 1.1 kW, so values are converted to the first unit seen in the column.</summary>
    public bool TryRead(ReadOnlySpan<char> text, long line, ref string? columnUnit, out double value)
    {
        if (TryRead(text, line, out value))
        {
            return true;
        }

        if (!NumberText.TrySplitUnit(text, out var number, out var unit))
        {
            return false;
        }

        columnUnit ??= UnitText.IsKnown(unit.ToString()) ? unit.ToString() : null;
        return columnUnit is not null && TryRead(number, line, out value) && (unit.SequenceEqual(columnUnit) || UnitText.TryConvert(ref value, unit.ToString(), columnUnit));
    }

    private static string Doubt(string text) =>
        $"'{text}' could mean {text.Replace(',', '.')} or {string.Concat(text.Where(c => c is not ('.' or ',')))}, and the file's other numbers do not settle it. "
        + "Set decimal-mark to point or comma (the --decimal-mark option).";

    private DecimalMark? FindMark(NumberForm doubtful)
    {
        var (points, commas, doubtfulCommas) = (0, 0, 0);
        using var rows = file.OpenRows();
        while (points + commas < EnoughEvidence && rows.Read())
        {
            for (var i = 0; i < rows.Used; i++)
            {
                var form = NumberText.Parse(NumberText.TrySplitUnit(rows[i], out var number, out _) ? number : rows[i], out _);
                points += form == NumberForm.DecimalPoint ? 1 : 0;
                commas += form == NumberForm.DecimalComma ? 1 : 0;
                doubtfulCommas += form == NumberForm.DoubtfulComma ? 1 : 0;
            }
        }

        // Where commas separate the cells, 1.234 has a decimal point: programs that group with points write semicolons.
        var pointByCustom = points + commas + doubtfulCommas == 0 && doubtful == NumberForm.DoubtfulPoint && file.Separator != ';';
        return points > 10 * commas || pointByCustom ? DecimalMark.Point : commas > 10 * points ? DecimalMark.Comma : null;
    }
}
