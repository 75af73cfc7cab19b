using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;

namespace PelletTwin.Storage.Estimates;

/// <summary>One line's rows in the estimates table: a row for each step, with the signals that it was made from.</summary>
internal sealed class EstimateTable
{
    private static readonly string[] StateNames = [.. Enum.GetValues<LineState>().Select(state => state.ToKebabCase())];

    private readonly string insert;
    private readonly int[] places;

    /// <summary>Adds the columns that the table lacks.</summary>
    public EstimateTable(Sql sql, LineDefinition line)
    {
        var columns = new StoredColumns(sql);
        var names = StoredColumns.NamesOf(line).Index().DistinctBy(name => name.Item).ToList();
        names.ForEach(name => columns.Add(name.Item, isSignal: name.Index >= line.Columns.Count));
        places = [.. names.Select(name => name.Index)];
        insert = $"INSERT INTO estimates (line, time, step_s, state{string.Concat(names.Select(name => $", {columns.Expression(name.Item)}"))}) "
            + $"VALUES (?, ?, ?, ?{string.Concat(names.Select(_ => ", ?"))})";
    }

    public static DateTimeOffset? First(Sql sql, string line) => sql.Time("SELECT min(time) FROM estimates WHERE line = ?1", line);

    public static DateTimeOffset? Last(Sql sql, string line) => sql.Time("SELECT max(time) FROM estimates WHERE line = ?1", line);

    /// <summary>Every line that has estimates, whether or not the config still has it.</summary>
    public static List<string> Lines(Sql sql)
    {
        List<string> lines = [];
        while (sql.Query("SELECT line FROM estimates WHERE line > ?1 ORDER BY line LIMIT 1", row => row.Text(0), lines.LastOrDefault("")) is [var next])
        {
            lines.Add(next);
        }

        return lines;
    }

    public static LineEstimate? Latest(Sql sql, LineDefinition line) => Last(sql, line.Id) is { } last ? Between(sql, line, last.AddTicks(-1), last, 1)[0] : null;

    /// <summary>Oldest first. A column that the line did not have at the time is NaN.</summary>
    public static List<LineEstimate> Between(Sql sql, LineDefinition line, DateTimeOffset from, DateTimeOffset to, int most)
    {
        static double[] Numbers(Row row, int first, int count) => [.. Enumerable.Range(first, count).Select(row.Number)];

        var columns = new StoredColumns(sql);
        return sql.Query(
            $"SELECT time, state{string.Concat(StoredColumns.NamesOf(line).Select(name => $", {columns.Expression(name)}"))} FROM estimates "
            + "WHERE line = ?1 AND time > ?2 AND time <= ?3 ORDER BY time LIMIT ?4",
            row => new LineEstimate(row.Time(0), line, row.Member<LineState>(1), Numbers(row, 2, line.Columns.Count), Numbers(row, 2 + line.Columns.Count, line.Signals.Count)),
            line.Id, from, to, most);
    }

    /// <summary>Deletes some of a line's old rows, never its last, and returns how many.</summary>
    public static int DeleteBefore(Sql sql, string line, DateTimeOffset time, int most) => sql.Execute(
        "DELETE FROM estimates WHERE id IN (SELECT id FROM estimates WHERE line = ?1 AND time <= ?2 AND time < ?3 ORDER BY time LIMIT ?4)", line, time, Last(sql, line), most);

    public void Add(Sql sql, LineEstimate estimate)
    {
        const int fixedColumns = 4;
        var values = new SqlValue[fixedColumns + places.Length];
        (values[0], values[1], values[2], values[3]) = (estimate.Line.Id, estimate.Time, estimate.Line.Step.TotalSeconds, StateNames[(int)estimate.State]);
        for (var i = 0; i < places.Length; i++)
        {
            values[fixedColumns + i] = places[i] < estimate.Values.Length ? estimate.Values[places[i]] : estimate.Signals[places[i] - estimate.Values.Length];
        }

        sql.Execute(insert, values);
    }
}
