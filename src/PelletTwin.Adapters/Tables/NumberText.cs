using System.Globalization;

namespace PelletTwin.Adapters.Tables;

/// <summary>What the spelling of a number shows about the decimal mark.</summary>
internal enum NumberForm
{
    NotANumber,
    Whole,
    DecimalPoint,
    DecimalComma,

    /// <summary>Such as 1.234: the value is right if the point is the decimal mark, and a thousandth of it otherwise.</summary>
    DoubtfulPoint,

    /// <summary>Such as 1,234.</summary>
    DoubtfulComma,
}

/// <summary>Reads numbers with either decimal mark, thousands separators, exponents, and the minus signs of typesetters and accountants.</summary>
internal static class NumberText
{
    private const int Longest = 64;

    // Up to 15 digits and these powers are exact in a double, so one division rounds correctly.
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsNumber(ReadOnlySpan<char> text) => Parse(text, out _) != NumberForm.NotANumber;

    public static bool IsNumber(string text) => IsNumber(text.AsSpan());

    public static NumberForm Parse(ReadOnlySpan<char> text, out double value)
    {
        var digits = text is ['-', .. var rest] ? rest : text;
        var (whole, mark) = (0L, -1);
        if (digits.Length is 0 or > 15)
        {
            return ParseUnusual(text, out value);
        }

        for (var i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]))
            {
                whole = 10 * whole + (digits[i] - '0');
            }
            else if (digits[i] is '.' or ',' && mark < 0 && digits.Length > 1)
            {
                mark = i;
            }
            else
            {
                return ParseUnusual(text, out value);
            }
        }

        value = (digits.Length < text.Length ? -whole : whole) / PowersOfTen[mark < 0 ? 0 : digits.Length - mark - 1];
        return FormOf(digits, mark);
    }

    /// <summary>Splits <c>12.5 kg</c> into its number and what follows.</summary>
    public static bool TrySplitUnit(ReadOnlySpan<char> text, out ReadOnlySpan<char> number, out ReadOnlySpan<char> unit)
    {
        var end = 0;
        while (end < text.Length && !char.IsLetter(text[end]) && text[end] is not ('%' or '°' or '℃' or '℉'))
        {
            end++;
        }

        number = text[..end].TrimEnd();
        unit = text[end..];
        return !unit.IsEmpty && IsNumber(number);
    }

    private static NumberForm FormOf(ReadOnlySpan<char> digits, int mark) => (mark, Doubtful: mark is >= 1 and <= 3 && digits.Length - mark == 4 && digits[0] != '0') switch
    {
        ( < 0, _) => NumberForm.Whole,
        (_, true) => digits[mark] == '.' ? NumberForm.DoubtfulPoint : NumberForm.DoubtfulComma,
        _ => digits[mark] == '.' ? NumberForm.DecimalPoint : NumberForm.DecimalComma,
    };

    private static NumberForm ParseUnusual(ReadOnlySpan<char> text, out double value)
    {
        value = double.NaN;
        if (text.Length is 0 or > Longest || char.IsAsciiLetter(text[0]))
        {
            return NumberForm.NotANumber;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '−' or '–' => '-',
                '\u00a0' or '\u202f' or '\u2009' or '\'' or '’' => ' ',
                >= '！' and <= '～' => (char)(text[i] - '！' + '!'),
                _ => text[i],
            };
        }

        var (sign, before, after) = plain switch { ['(', .., ')'] => (-1, 1, 1), ['-', ..] => (-1, 1, 0), [.., '-'] => (-1, 0, 1), ['+', ..] => (1, 1, 0), _ => (1, 0, 0) };
        var form = ParseUnsigned(plain[before..^after], out value);
        value *= sign;
        return double.IsFinite(value) ? form : NumberForm.NotANumber;
    }

    private static NumberForm ParseUnsigned(Span<char> text, out double value)
    {
        value = double.NaN;
        var digits = text.IndexOfAny('e', 'E') is >= 0 and var exponent ? text[..exponent] : text;
        var mark = digits.LastIndexOfAny('.', ',');
        mark = mark >= 0 && digits.Count(digits[mark]) > 1 ? -1 : mark;
        var whole = mark < 0 ? digits : digits[..mark];
        var grouped = whole.ContainsAnyExceptInRange('0', '9');
        if (grouped && !IsGroupedInThousands(whole))
        {
            return NumberForm.NotANumber;
        }

        var form = FormOf(grouped || digits.Length < text.Length ? text[Math.Max(0, mark)..] : text, mark < 0 ? -1 : grouped || digits.Length < text.Length ? 0 : mark);
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (i >= whole.Length || char.IsAsciiDigit(text[i]))
            {
                text[length++] = i == mark ? '.' : text[i];
            }
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(text[..length], Styles, CultureInfo.InvariantCulture, out value) ? form : NumberForm.NotANumber;
    }

    private static bool IsGroupedInThousands(ReadOnlySpan<char> whole)
    {
        if (whole.Length < 5 || whole.Length % 4 == 0 || whole[0] == '0' || whole[^4] is not ('.' or ',' or ' '))
        {
            return false;
        }

        for (var i = 0; i < whole.Length; i++)
        {
            if ((whole.Length - i) % 4 == 0 ? whole[i] != whole[^4] : !char.IsAsciiDigit(whole[i]))
            {
                return false;
            }
        }

        return true;
    }
}
