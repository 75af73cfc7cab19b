using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>Where a row's time stands: in one column, or as a date and a time of day in two.</summary>
internal sealed record TimeColumn(Column Column)
{
    private static readonly long SpreadsheetEpoch = new DateTime(1899, 12, 30).Ticks;

    public Column? TimeOfDay { get; init; }

    /// <summary>WinCC's <c>Time_ms</c>: millionths of a day since 1899-12-30. It is finer than the text beside it, and tells day from month.</summary>
    public Column? Serial { get; init; }

    public Column? Milliseconds { get; init; }

    /// <summary>The column holds Unix times or a spreadsheet's day numbers.</summary>
    public bool IsNumeric { get; init; }

    public bool IsUtc => SaysUtc(Column) || (TimeOfDay is { } clock && SaysUtc(clock));

    /// <summary>A Unix time in s, ms, µs or ns, or a spreadsheet's day number, of the years 1990 to 2100.</summary>
    public static (DateTime Time, bool IsUtc)? FromNumber(double number)
    {
        if (number is > 32_874 and < 73_050)
        {
            return (FromDays(number), false);
        }

        for (var perSecond = 1.0; perSecond <= 1e9; perSecond *= 1000)
        {
            if (number / perSecond is > 6.3e8 and < 4.1e9 and var seconds)
            {
                return (DateTime.UnixEpoch.AddTicks(10 * (long)Math.Round(1e6 * seconds)), true);
            }
        }

        return null;
    }

    public bool Uses(Column column) => column == Column || column == TimeOfDay || column == Serial || column == Milliseconds;

    /// <summary>False when the row has no time. Without an offset, the time is local.</summary>
    public bool TryRead(RowReader row, DateReader dates, out DateTime time, out TimeSpan? offset)
    {
        (time, offset) = (default, null);
        var text = row[Column.Index];
        if (IsNumeric)
        {
            var found = NumberText.Parse(text, out var number) == NumberForm.NotANumber ? null : FromNumber(number);
            (time, offset) = (found?.Time ?? default, found?.IsUtc == true ? TimeSpan.Zero : null);
            return found is not null;
        }

        if (!TimeText.TryParse(text, out var date) || !date.HasDate)
        {
            return false;
        }

        var clock = date;
        if (TimeOfDay is not null && !(TimeText.TryParse(row[TimeOfDay.Index], out clock) && clock.TimeOfDay is not null))
        {
            return false;
        }

        var sinceMidnight = clock.TimeOfDay ?? TimeSpan.Zero;
        if (Milliseconds is not null && sinceMidnight.Milliseconds == 0 && int.TryParse(row[Milliseconds.Index], out var part) && part is >= 0 and < 1000)
        {
            sinceMidnight += TimeSpan.FromMilliseconds(part);
        }

        (time, offset) = (FromSerial(Serial is null ? default : row[Serial.Index], date, sinceMidnight) ?? dates.DayOf(date, text, row.Line) + sinceMidnight, clock.Offset);
        return true;
    }

    /// <summary>The date order that the serial numbers show, for the rows that lack one.</summary>
    public DateOrder? OrderShownBySerials(IEnumerable<Row> rows)
    {
        foreach (var row in Serial is null ? [] : rows)
        {
            if (TimeText.TryParse(row[Column.Index], out var date) && date.Date.First != date.Date.Second && FromSerial(row[Serial!.Index], date, date.TimeOfDay ?? TimeSpan.Zero) is { } exact)
            {
                return (date.DayIn(DateOrder.DayFirst) - exact.Date)?.Duration() <= TimeSpan.FromDays(1) ? DateOrder.DayFirst : DateOrder.MonthFirst;
            }
        }

        return null;
    }

    public override string ToString() => TimeOfDay is null ? Column.ToString() : $"{Column} and {TimeOfDay}";

    private static bool SaysUtc(Column column) => $"{column.Heading} {column.Unit}" is var words && words.Contains("UTC", StringComparison.OrdinalIgnoreCase) && !words.Any(char.IsAsciiDigit);

    private static DateTime FromDays(double days) => new(SpreadsheetEpoch + (long)Math.Round(days * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond);

    // A spreadsheet rounds the serial number when it saves the file, so it counts only where the text agrees with it.
    private static DateTime? FromSerial(ReadOnlySpan<char> cell, in TimeText date, TimeSpan sinceMidnight)
    {
        if (cell.IsEmpty || NumberText.Parse(cell, out var serial) == NumberForm.NotANumber || serial is < 3e10 or > 7e10)
        {
            return null;
        }

        var exact = FromDays(serial / 1e6);
        bool Agrees(DateTime? day) => (day + sinceMidnight - exact)?.Duration() <= TimeSpan.FromSeconds(1);
        return Agrees(date.DayIn(DateOrder.DayFirst)) || Agrees(date.DayIn(DateOrder.MonthFirst)) ? exact : null;
    }
}
