using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>One quality's columns in one table of a lab file. <paramref name="Line"/> holds line ids, where several lines share the table.</summary>
internal sealed record LabSheet(TableFile File, Row Headings, Column Value, TimeColumn Sampled, TimeColumn? Reported, Column? Line)
{
    public const int MostResults = 1_000_000;

    private static readonly Words LineWords = new("line lineid linie ligne linea");

    /// <summary>The sheet, or why the table is not one.</summary>
    public static (LabSheet? Sheet, string Problem) Find(TableFile file, LabColumns wanted, PlantDefinition plant)
    {
        var head = file.Head();
        string[] names = [wanted.Value, wanted.Sampled, .. wanted.Reported is { } name ? [name] : Array.Empty<string>()];
        static List<Column> Columns(Row row) => Header.Read([row], row.Cells.Length);
        static Column? Named(List<Column> columns, string name) => Names.Matching(columns, name, column => [column.Heading, column.Name]).FirstOrDefault();
        var header = head.Take(100).MaxBy(row => (Columns(row) is var all ? names.Count(name => Named(all, name) is not null) : 0, row.Cells.Count(cell => cell.Any(char.IsLetter))))!;
        var columns = Columns(header);
        if (names.FirstOrDefault(name => Named(columns, name) is null) is { } missing)
        {
            return (null, $"{file.Name}, line {header.Line}: there is no column '{missing}', which the config's lab section names. {columns.Suggest(missing)}");
        }

        var start = new TableStart(file.Name, [header], columns, [.. head.Where(row => row.Line > header.Line && !Words.Summaries.Has(row[0]))]);
        var lines = columns.Find(column => LineWords.Has(column.Heading) && start.Filled(column).Any(cell => plant.Lines.Any(line => IsLine(cell, line))));
        var reported = wanted.Reported is null ? null : TimeAt(start, Named(columns, wanted.Reported)!);
        return (new LabSheet(file, header, Named(columns, wanted.Value)!, TimeAt(start, Named(columns, wanted.Sampled)!), reported, lines), "");
    }

    public IEnumerable<LabResult> Read(LineDefinition line, QualityDefinition quality, PlantRecording? recording, Findings findings)
    {
        var (dates, clock) = (new DateReader(File, () => OrderWithin(recording)), new LocalClock(line.TimeZone));
        var (unit, count, previous) = ((string?)null, 0, 0L);
        using var rows = File.OpenRows();
        while (rows.Read())
        {
            var text = rows[Value.Index].ToString();
            if (rows.Line <= Headings.Line || text.Length == 0 || text == Value.Heading || (Line is not null && !IsLine(rows[Line.Index].ToString(), line)))
            {
                continue;
            }

            void LeaveOut(string why, Column column) => findings.Add($"{why} was left out", File.Name, rows.Line, rows[column.Index]);
            var isNumber = File.Numbers.TryRead(text, rows.Line, ref unit, out var value);
            if (TimeOf(rows, Sampled, dates, clock, previous) is not { } sampled)
            {
                // A row of units or of totals is no loss.
                if (isNumber && !rows.Keep().Cells.Any(Words.Summaries.Has))
                {
                    LeaveOut("a result without a readable sample time", Sampled.Column);
                }

                continue;
            }

            var isReported = Reported is not null && !rows[(Reported.TimeOfDay ?? Reported.Column).Index].IsEmpty;
            var reported = isReported ? TimeOf(rows, Reported!, dates, clock, sampled) : sampled + quality.LabColumns!.ReportDelay.Ticks;

            // One date serves both times, and the result came after midnight.
            reported += reported < sampled && Reported!.Column == Sampled.Column ? TimeSpan.TicksPerDay : 0;
            if (!isNumber)
            {
                LeaveOut("a result that is not a number", Value);
            }
            else if (reported is null || reported < sampled)
            {
                LeaveOut(reported is null ? "a result without a readable report time" : "a result that is reported before its sample was taken", Reported!.Column);
            }
            else if (rows.Used > Headings.Cells.Length && NumberText.IsNumber(rows[rows.Used - 1]))
            {
                throw InputException.At(File.Name, rows.Line, Header.TooManyCells(rows.Used, Headings.Cells.Length));
            }
            else
            {
                previous = ++count <= MostResults ? sampled : throw InputException.At(File.Name, rows.Line, $"a lab file may hold at most {MostResults:N0} results of a quality.");
                yield return new LabResult(quality.Name, new DateTimeOffset(sampled, TimeSpan.Zero), new DateTimeOffset(reported.Value, TimeSpan.Zero), value);
            }
        }
    }

    private static bool IsLine(string cell, LineDefinition line) => Words.Fold(cell) == Words.Fold(line.Id);

    // Labs often write the date once, with the times of day in columns beside it.
    private static TimeColumn TimeAt(TableStart start, Column named)
    {
        bool IsClock(Column column) => start.Mostly(column, cell => TimeText.TryParse(cell, out var time) && !time.HasDate);
        if (IsClock(named))
        {
            var dates = start.Columns.Where(column => start.Mostly(column, TableStart.IsDate)).OrderBy(column => (column.Index > named.Index, Math.Abs(column.Index - named.Index)));
            return new TimeColumn(dates.FirstOrDefault() ?? throw Error($"{named} holds times of day, and no column holds their dates.")) { TimeOfDay = named };
        }

        if (start.Mostly(named, TableStart.IsDate) && !start.Filled(named).Any(cell => TimeText.TryParse(cell, out var time) && time.TimeOfDay > TimeSpan.Zero))
        {
            var beside = start.Columns.LastOrDefault(column => Math.Abs(column.Index - named.Index) == 1 && IsClock(column));
            var hasClock = start.Filled(named).Any(cell => cell.Contains(':', StringComparison.Ordinal));
            return beside is not null || hasClock ? new TimeColumn(named) { TimeOfDay = beside } : throw Error($"{named} holds dates without the time of day, which the twin needs.");
        }

        return new TimeColumn(named) { IsNumeric = start.Mostly(named, TableStart.IsNumericTime) };

        InputException Error(string problem) => InputException.At(start.File, start.Above[0].Line, problem);
    }

    // In the hour that comes twice, the first reading stands unless it falls before the time that it follows.
    private static long? TimeOf(RowReader row, TimeColumn column, DateReader dates, LocalClock clock, long follows)
    {
        if (!column.TryRead(row, dates, out var time, out var offset))
        {
            return null;
        }

        var stamp = offset is not null || column.IsUtc ? Stamp.At(time.Ticks - (offset?.Ticks ?? 0)) : clock.ToUtc(time);
        return stamp?.Early < follows && stamp?.Late >= follows ? stamp?.Late : stamp?.Early;
    }

    private DateOrder? OrderWithin(PlantRecording? recording)
    {
        var dates = File.Head().Select(row => TimeText.TryParse(row[Sampled.Column.Index], out var date) ? date : default).Where(date => date.HasDate).ToList();
        int Within(DateOrder order) => dates.Count(date => date.DayIn(order) >= recording?.First.UtcDateTime.AddDays(-2) && date.DayIn(order) <= recording?.Last.UtcDateTime.AddDays(1));
        var (dayFirst, monthFirst) = (Within(DateOrder.DayFirst), Within(DateOrder.MonthFirst));
        return dayFirst > 2 * monthFirst ? DateOrder.DayFirst : monthFirst > 2 * dayFirst ? DateOrder.MonthFirst : null;
    }
}
