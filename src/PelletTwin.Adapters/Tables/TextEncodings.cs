using System.Text;
using System.Text.Unicode;

namespace PelletTwin.Adapters.Tables;

/// <summary>Finds a text file's encoding from its first bytes.</summary>
internal static class TextEncodings
{
    private const int Western = 1252;
    private const int CentralEuropean = 1250;
    private const int Cyrillic = 1251;
    private const int Japanese = 932;
    private const int Chinese = 936;

    // ExcelDataReader looks the code pages up by number, too.
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding WesternCodePage => Encoding.GetEncoding(Western);

    /// <summary>The encoding with a name such as <c>windows-1250</c>, <c>cp1250</c> or <c>shift_jis</c>; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding Of(ReadOnlySpan<byte> start, Encoding? stated) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => IsMostlyUtf8(start) ? (Ascii.IsValid(start) ? stated : null) ?? Encoding.UTF8 : stated ?? Encoding.GetEncoding(LikeliestCodePage(start)),
    };

    // One stray byte, or a character cut by the end of the sample, does not make a UTF-8 file something else.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return true;
        }

        var text = Encoding.UTF8.GetString(bytes);
        var broken = text.Count(c => c == '\uFFFD');
        return text.Count(c => !char.IsAscii(c)) - broken >= 2 * broken;
    }

    // Only names depend on this guess: digits and separators are the same in every code page.
    private static int LikeliestCodePage(ReadOnlySpan<byte> bytes)
    {
        int high = 0, inRuns = 0, centralLetters = 0, cyrillicLetters = 0, japaneseLeads = 0, kanaLeads = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
            {
                continue;
            }

            var (before, after) = (i > 0 ? bytes[i - 1] : 0, i + 1 < bytes.Length ? bytes[i + 1] : 0);
            high++;
            inRuns += before >= 0x80 || after >= 0x80 ? 1 : 0;
            cyrillicLetters += bytes[i] is >= 0xC0 or 0xA8 or 0xB8 or 0xB0 ? 1 : 0;
            japaneseLeads += bytes[i] < 0xA0 ? 1 : 0;
            kanaLeads += bytes[i] is 0x82 or 0x83 && after >= 0x40 ? 1 : 0;

            // Polish and Czech letters that are symbols in the Western page, such as ³ and ¹, stand inside words.
            centralLetters += bytes[i] is 0xB3 or 0xB9 or 0xBF or 0x9C or 0x9F or 0x9D or 0xBE && char.IsLetter((char)before) && char.IsLetter((char)after) ? 1 : 0;
        }

        // The second byte of a kana is often ASCII, so Japanese need not come in runs.
        if (kanaLeads >= 3 && 8 * kanaLeads > high)
        {
            return Japanese;
        }

        if (inRuns < 0.7 * high || high < 4)
        {
            return centralLetters > 0 ? CentralEuropean : Western;
        }

        return japaneseLeads > 0.25 * high ? Japanese : cyrillicLetters > 0.95 * high ? Cyrillic : Chinese;
    }
}
