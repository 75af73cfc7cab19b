using System.Globalization;
using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Twin;
using PelletTwin.Input;
using PelletTwin.Studies.Plants.Live;

namespace PelletTwin.Cli.Studies.Live;

/// <summary>A replay's estimates.csv. It is read once for its lines and once for each period, and never held in memory.</summary>
internal sealed class ReplayHistory : IPlantHistory
{
    private const int Time = 0, Line = 1, State = 2, Output = 3, Feed = 4, Outlet = 5, FirstPower = 6;

    private static readonly string[] Names =
    [
        "time", "line", "state", EstimateColumns.Pellets.Name, EstimateColumns.FeedMoisture.Name, EstimateColumns.Estimated.Name,
        EstimateColumns.FuelPower.Name, EstimateColumns.MillPower.Name, EstimateColumns.PressPower.Name, EstimateColumns.AuxiliaryPower.Name,
    ];

    private readonly TableFile file;
    private readonly int[] columns;
    private readonly Dictionary<string, (DateTimeOffset First, DateTimeOffset Last, TimeSpan Step)> lines = [];

    public ReplayHistory(string path)
    {
        file = TableFile.Open(path, TableOptions.Detect)[0];
        var header = file.Head()[0];
        columns = Array.ConvertAll(Names, name => Array.IndexOf(header.Cells, name) is >= 0 and var index
            ? index
            : throw InputException.At(file.Name, header.Line, $"there is no column '{name}', so this is not the estimates.csv of a replay."));
        foreach (var (row, time) in Rows())
        {
            var id = row[columns[Line]].ToString();
            lines[id] = !lines.TryGetValue(id, out var seen) ? (time, time, TimeSpan.MaxValue)
                : time > seen.Last ? (seen.First, time, TimeSpan.FromTicks(Math.Min(seen.Step.Ticks, (time - seen.Last).Ticks)))
                : throw InputException.At(file.Name, row.Line, "this row is no later than the line's row before it. Use the file as the replay wrote it.");
        }
    }

    public IReadOnlyList<RecordedLine> Lines =>
        [.. lines.Where(line => line.Value.Last > line.Value.First).Select(line => new RecordedLine(line.Key, line.Value.First - line.Value.Step, line.Value.Last))];

    public PeriodTotals Totals(string line, DateTimeOffset start, DateTimeOffset end, CancellationToken cancellation)
    {
        var (step, energy) = (lines[line].Step, default(EnergyTotals));
        var (steps, running, feed, outlet) = (0L, 0L, default(StageTotal), default(StageTotal));
        foreach (var (row, _) in Rows().Where(each => each.Time > start && each.Time <= end && each.Row[columns[Line]].SequenceEqual(line)))
        {
            cancellation.ThrowIfCancellationRequested();
            var kilograms = Number(row, Output) / 3.6 * step.TotalSeconds;
            StageTotal Stage(int power) => StageTotal.Of(1e3 * Number(row, FirstPower + power) * step.TotalSeconds, kilograms);
            energy = energy.Plus(new EnergyTotals(double.IsNaN(kilograms) ? 0 : kilograms, Stage(0), Stage(1), Stage(2), Stage(3), default));

            // A mean over the tonnes made is a total over a total too.
            feed = feed.Plus(StageTotal.Of(Number(row, Feed) * kilograms, kilograms));
            outlet = outlet.Plus(StageTotal.Of(Number(row, Outlet) * kilograms, kilograms));
            (steps, running) = (steps + 1, running + (row[columns[State]] is "running" ? 1 : 0));
        }

        return PlantHistory.Totals(steps * step, running * step, energy, feed.Ratio(), outlet.Ratio());
    }

    public void Dispose()
    {
        // Each pass closes the file again.
    }

    private IEnumerable<(RowReader Row, DateTimeOffset Time)> Rows()
    {
        using var rows = file.OpenRows();
        for (rows.Read(); rows.Read();)
        {
            yield return rows[columns[Time]] is [_, _, _, _, '-', ..] && DateTimeOffset.TryParse(rows[columns[Time]], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? (rows, time)
                : throw InputException.At(file.Name, rows.Line, $"{Words.Quote(rows[columns[Time]])} is not a time as a replay writes it.");
        }
    }

    private double Number(RowReader row, int column) => row[columns[column]].IsEmpty ? double.NaN
        : file.Numbers.TryRead(row[columns[column]], row.Line, out var value) ? value
        : throw InputException.At(file.Name, row.Line, $"{Names[column]} holds {Words.Quote(row[columns[column]])}, which is not a number.");
}
