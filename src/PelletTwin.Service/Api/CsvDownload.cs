using System.Globalization;
using System.Text;
using PelletTwin.Adapters.Tables;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Api;

/// <summary>Streams a table as CSV that a spreadsheet opens safely.</summary>
internal static class CsvDownload
{
    public const string ContentType = "text/csv";

    // Excel reads UTF-8 only after a byte order mark.
    private static readonly UTF8Encoding Marked = new(encoderShouldEmitUTF8Identifier: true);

    public static IResult Of(string fileName, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows, CancellationToken cancellation) => Results.Stream(
        async stream =>
        {
            await using var writer = new StreamWriter(stream, Marked, bufferSize: 1 << 16) { NewLine = "\r\n" };
            foreach (var row in rows.Prepend(header))
            {
                await writer.WriteLineAsync(string.Join(',', row.Select(Cell)).AsMemory(), cancellation);
            }
        },
        ContentType + "; charset=utf-8",
        fileName);

    public static string Cell(object? value) => value switch
    {
        null or double.NaN => "",
        double number => number.ToString("G7", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.FFFZ", CultureInfo.InvariantCulture),
        Enum choice => choice.ToKebabCase(),
        _ => CsvText.Cell(value.ToString()!),
    };
}
