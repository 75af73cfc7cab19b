using System.Buffers.Text;
using System.Globalization;
using System.Text;
using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;

namespace PelletTwin.Cli.Replay;

/// <summary>Writes estimates.csv: a row per line and step, and a column for everything that any line estimates.</summary>
internal sealed class EstimatesFile : IReplayOutput
{
    private const int LongestCell = 40, MostDecimals = 9;

    private static readonly byte[][] States = [.. Enum.GetValues<LineState>().Select(state => Encoding.UTF8.GetBytes(state.ToKebabCase()))];
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, MostDecimals + 1).Select(power => Math.Pow(10, power))];

    private readonly Stream stream;
    private readonly Dictionary<LineDefinition, (byte[] Id, int?[] Columns)> layouts;
    private readonly byte[] row;

    public EstimatesFile(Stream stream, IEnumerable<LineDefinition> lines)
    {
        this.stream = stream;
        var names = lines.SelectMany(line => line.Columns).Select(column => column.Name).Distinct().ToList();
        layouts = lines.ToDictionary(line => line, line => (Encoding.UTF8.GetBytes($",{CsvText.Cell(line.Id)},"), names.Select(line.IndexOfColumn).ToArray()));
        row = new byte[(names.Count + 2) * LongestCell + layouts.Values.Max(layout => layout.Id.Length)];
        stream.Write(Encoding.UTF8.GetBytes($"time,line,state,{string.Join(',', names.Select(CsvText.Cell))}\n"));
    }

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.FFFZ", CultureInfo.InvariantCulture);

    public void Write(IReadOnlyList<LineEstimate> estimates, IReadOnlyList<AlarmEvent> alarms)
    {
        foreach (var estimate in estimates)
        {
            var (id, columns) = layouts[estimate.Line];
            var length = Append(Append(WriteTime(estimate.Time), id), States[(int)estimate.State]);
            foreach (var column in columns)
            {
                row[length++] = (byte)',';
                length += column is { } index ? WriteNumber(estimate.Values[index], estimate.Line.Columns[index].Decimals, row.AsSpan(length)) : 0;
            }

            stream.Write(row, 0, Append(length, "\n"u8));
        }
    }

    // A year has sixty million cells, and formatting each as a scaled integer is several times quicker than as a double.
    private static int WriteNumber(double value, int decimals, Span<byte> cell)
    {
        var written = 0;
        if (decimals <= MostDecimals && Math.Round(Math.Abs(value) * PowersOfTen[decimals]) is < 1e15 and var scaled)
        {
            var digits = (ulong)scaled;
            _ = Utf8Formatter.TryFormat(new decimal((int)digits, (int)(digits >> 32), 0, value < 0 && digits > 0, (byte)decimals), cell, out written);
        }
        else if (!double.IsNaN(value))
        {
            _ = Utf8Formatter.TryFormat(value, cell, out written);
        }

        return written;
    }

    private int WriteTime(DateTimeOffset time) =>
        time.Millisecond == 0 && time.UtcDateTime.TryFormat(row, out var length, "s", CultureInfo.InvariantCulture) ? Append(length, "Z"u8) : Encoding.UTF8.GetBytes(Time(time), row);

    private int Append(int length, ReadOnlySpan<byte> text)
    {
        text.CopyTo(row.AsSpan(length));
        return length + text.Length;
    }
}
