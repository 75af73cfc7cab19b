using PelletTwin.Adapters.Tables;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>A column of values, with the time and the quality that go with it.</summary>
internal sealed record ValueColumn(Column Column, TimeColumn Time, Column? Quality);

/// <summary>
/// Which columns of a recording hold what. A wide table has a column for each tag. A long one has one column of values,
/// and <paramref name="Keys"/> that name the tag. A database's export may have both keys and several columns of values.
/// </summary>
internal sealed record Layout(TableStart Start, IReadOnlyList<TimeColumn> Times, IReadOnlyList<Column> Keys, IReadOnlyList<ValueColumn> Values)
{
    public bool IsLong => Keys.Count > 0 && Values.Count == 1;

    /// <summary>A long table's column of units.</summary>
    public Column? Units { get; init; }

    /// <summary>How many columns have a heading, or all of them if none has.</summary>
    public int Width { get; } = Start.Columns.LastOrDefault(column => column.Heading.Length > 0)?.Index + 1 ?? Start.Columns.Count;

    /// <summary>An S7 DataLog always writes the month first.</summary>
    public DateOrder? CustomaryOrder =>
        Start.Columns is [{ Heading: "Record" or "SeqNo" }, { Heading: "Date" }, { Heading: "UTC Time" }, ..] ? DateOrder.MonthFirst : null;

    public static Layout Of(TableStart start, string? timeColumn)
    {
        var times = TimeColumns.In(start, timeColumn);
        var rest = start.Columns.Where(column => !times.Exists(time => time.Uses(column)) && !IsBookkeeping(start, column) && !start.Mostly(column, TableStart.IsDate)).ToList();
        var layout = (times.Count == 1 ? Long(start, times[0], rest) : null) ?? Wide(start, times, rest);
        if (2 * start.Data.Count(row => row.Cells.Skip(layout.Width).Any(NumberText.IsNumber)) > start.Data.Count)
        {
            throw InputException.At(start.File, start.Data[0].Line, Header.TooManyCells(start.Data[0].Cells.Length, layout.Width));
        }

        return layout.Values.Count > 0 ? layout : throw InputException.At(start.File, start.Data[0].Line, "there are times here, but no column of values.");
    }

    public override string ToString() => (IsLong, Keys.Count, Times.Count) switch
    {
        (true, _, _) => $"long: time in {Times[0]}, tag in {string.Join(", ", Keys)}, value in {Values[0].Column}{(Values[0].Quality is { } quality ? $", quality in {quality}" : "")}",
        (_, > 0, _) => $"wide: time in {Times[0]}, a column for each tag, told apart by {string.Join(", ", Keys)}",
        (_, _, > 1) => "wide: a time column and a value column for each tag",
        _ => $"wide: time in {Times[0]}, a column for each tag",
    };

    private static bool IsBookkeeping(TableStart start, Column column) => column.Heading.Length == 0
        ? start.Columns.Any(other => other.Heading.Length > 0) && column.Labels.Count == 0
        : ColumnWords.Bookkeeping.Has(column.Heading) && (column.Heading is "result" or "table" || !IsSignalName(start, column));

    // "Start" and "Index" may be signals. A row counter never repeats.
    private static bool IsSignalName(TableStart start, Column column) =>
        Words.Fold(column.Heading) is "start" or "stop" or "index" or "result" or "table" or "no" && start.HasNumbers(column) && start.Filled(column).Distinct().Count() < start.Data.Count;

    private static Layout? Long(TableStart start, TimeColumn time, List<Column> rest)
    {
        var quality = rest.Where(column => ColumnWords.Quality.Has(column.Heading)).MinBy(column => ColumnWords.Quality.Rank(column.Heading));
        var units = rest.Find(column => ColumnWords.Unit.Has(column.Heading));
        var others = rest.Where(column => !ColumnWords.Quality.Has(column.Heading) && column != units).ToList();
        var tags = others.Where(column => ColumnWords.Tag.Has(column.Heading)).OrderBy(column => !start.IsText(column)).ThenBy(column => ColumnWords.Tag.Rank(column.Heading)).ToList();
        var numeric = others.Except(tags).Where(column => !start.IsText(column) && start.HasNumbers(column)).ToList();
        var named = others.Where(column => ColumnWords.Value.Has(column.Name)).MinBy(column => ColumnWords.Value.Rank(column.Name));
        if ((named ?? (numeric.Count == 1 ? numeric[0] : null)) is not { } value)
        {
            return null;
        }

        // InfluxDB tells its series apart by every other column, and puts the name in _field or, in version 1, in name.
        var isInflux = value.Heading == "_value" || start.Columns is [{ Heading: "name" }, ..];
        var texts = others.Where(column => column != value && start.IsText(column)).ToList();
        List<Column> keys = isInflux ? [.. tags.Take(1).Union(others.Where(column => column != value))]
            : [.. tags.Where(column => named is not null || start.IsText(column)).Take(1)];
        keys = keys.Count == 0 && named is not null ? [.. texts.Where(column => !QualityColumns.HoldsQualities(start, column)).Take(1)] : keys;
        keys.AddRange(Distinguishing(start, time, keys, texts.Except(keys)));
        return keys.Count == 0 ? null : new Layout(start, [time], keys, [new ValueColumn(value, time, quality)]) { Units = units };
    }

    private static Layout Wide(TableStart start, List<TimeColumn> times, List<Column> rest)
    {
        var qualities = QualityColumns.In(start, rest);
        rest.RemoveAll(qualities.ContainsValue);
        var grouping = start.Above.LastOrDefault(row => row[0] == "#group");
        List<Column> keys = grouping is not null ? [.. rest.Where(column => grouping[column.Index] == "true")]
            : start.Columns is [{ Heading: "name" }, { Heading: "tags" or "time" }, ..] ? [.. rest.Where(column => column.Heading is "name" or "tags")]
            : [];
        keys.AddRange(times.Count > 1 ? [] : [.. rest.Except(keys).Where(column => NamesDevices(start, column))]);
        keys.AddRange(times.Count > 1 ? [] : Distinguishing(start, times[0], keys, rest.Except(keys).Where(start.IsText)));
        var values = rest.Except(keys).Select(column => new ValueColumn(column, times.FindLast(time => time.Column.Index < column.Index) ?? times[0], qualities.GetValueOrDefault(column)));
        return new Layout(start, times, keys, [.. values]);
    }

    // Devices that report in turn share no times. A state or a recipe is text too, but lasts for many rows.
    private static bool NamesDevices(TableStart start, Column column)
    {
        var cells = start.Filled(column).ToList();
        var takeTurns = cells.Count >= 5 * cells.Distinct().Count() && 3 * cells.Zip(cells.Skip(1)).Count(pair => pair.First != pair.Second) >= 2 * cells.Count;
        return cells.Count == start.Data.Count && (ColumnWords.Device.Has(column.Heading)
            ? !start.HasNumbers(column) || takeTurns
            : takeTurns && !start.HasNumbers(column) && !cells.Exists(cell => bool.TryParse(cell, out _)) && cells.Count >= 30);
    }

    // A column of text is a key when most rows share their time with another, and it tells them apart.
    private static IEnumerable<Column> Distinguishing(TableStart start, TimeColumn time, List<Column> keys, IEnumerable<Column> texts)
    {
        int Distinct(IEnumerable<Column?> columns) => start.Data.Select(row => string.Join('\n', columns.OfType<Column>().Select(column => row[column.Index]))).Distinct().Count();
        List<Column?> known = [time.Column, time.TimeOfDay, .. keys];
        var without = Distinct(known);
        return 3 * without > 2 * start.Data.Count ? [] : [.. texts.Where(column => 2 * Distinct([.. known, column]) >= 3 * without && !QualityColumns.HoldsQualities(start, column)).Take(3)];
    }
}
