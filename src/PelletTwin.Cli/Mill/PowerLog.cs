using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Tables;
using PelletTwin.Input;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Motors;

namespace PelletTwin.Cli.Mill;

/// <summary>A mill's power in W against time in s, oldest first, and the columns that were taken, in words.</summary>
internal sealed record PowerLog(double[] Time, double[] Power, string Columns, IReadOnlyList<string> Warnings)
{
    /// <summary>Takes a column of power, or else one of current. With several, <paramref name="named"/> must say which.</summary>
    public static PowerLog Read(string path, TableOptions options, string? named, string? unit, Func<Motor> motor)
    {
        var tables = NumericTable.ReadAll(path, options);
        var table = tables.MaxBy(each => each.Lines.Count)!;
        InputException Error(string problem) => InputException.At(table.Name, table.Preamble is [.., var last] ? last.Line : table.Lines[0], problem);
        List<Column> In(Dimension dimension) => [.. table.Columns.Where(column => dimension.Find(column.Unit) is not null)];

        var clock = table.Columns.FirstOrDefault(column => Measurand.Time.UnitOf(column.Unit) is not null)
            ?? throw Error("no column is a time. It needs time stamps, or a heading such as 'Time (s)'.");
        var candidates = named is not null ? [table.Columns.Find(named) ?? throw Error($"there is no column '{named}'. {table.Columns.Suggest(named)}")]
            : In(Dimensions.Power) is [_, ..] powers ? powers
            : In(Dimensions.Current) is [_, ..] currents ? currents
            : unit is null ? [] : table.Columns.Where(column => column != clock).ToList();
        var chosen = candidates is [var only] ? only : throw Error(candidates.Count == 0
            ? "no column has a unit of power or current. Name one with --column, and give its unit with --unit."
            : $"{string.Join(", ", candidates.Take(10))} could each be the mill's. Choose one with --column.");
        var symbol = unit ?? chosen.Unit;
        var watts = Dimensions.Power.Find(symbol)?.Factor ?? (Dimensions.Current.Find(symbol) is { } amperes
            ? motor().Power(amperes.Factor)
            : throw Error($"{chosen} needs a unit of power or current, and has '{symbol}'. Give it with --unit: kW, W, hp or A."));

        var seconds = Measurand.Time.UnitOf(clock.Unit)!.Factor;
        var rows = table[clock].Zip(table[chosen], (time, value) => (Time: time * seconds, Power: value * watts)).Where(row => double.IsFinite(row.Time + row.Power)).ToList();
        var (rises, falls) = (rows.Zip(rows.Skip(1)).Count(pair => pair.Second.Time > pair.First.Time), rows.Zip(rows.Skip(1)).Count(pair => pair.Second.Time < pair.First.Time));
        if (rises + falls == 0 || (rises > 0 && falls > 0))
        {
            throw Error(rises == 0 ? $"{chosen} needs values at two or more times." : $"{clock} goes both forward and back. Keep one run to a file, with no change of the clock in it.");
        }

        rows = [.. rows.OrderBy(row => row.Time)];
        return new PowerLog(
            [.. rows.Select(row => row.Time - rows[0].Time)],
            [.. rows.Select(row => row.Power)],
            $"time {Words.Quote(clock.Name)}, and {Words.Quote(chosen.Name)} in {symbol}",
            [
                .. table.Warnings,
                .. tables.Skip(1).Take(1).Select(_ => $"{path} holds {tables.Count} tables. The longest, from line {table.Lines[0]}, was read."),
                .. rows.Count < table.Lines.Count ? [$"{table.Lines.Count - rows.Count:N0} rows without a time or a value were left out."] : Array.Empty<string>(),
            ]);
    }
}
