using PelletTwin.Engine.Plants;

namespace PelletTwin.Storage.Estimates;

/// <summary>
/// The value columns of the estimates table: one for each estimate column and signal that any config has had. Each is named as in
/// the config, with a number added where SQLite, which ignores case, would confuse two.
/// </summary>
internal sealed class StoredColumns(Sql sql)
{
    private readonly Dictionary<string, (string StoredAs, bool IsSignal)> columns =
        sql.Query("SELECT name, stored_as, is_signal FROM estimate_columns ORDER BY rowid", row => (row.Text(0), (row.Text(1), row.Flag(2)))).ToDictionary();

    public IEnumerable<string> Names => columns.Keys;

    public IEnumerable<string> EstimateNames => columns.Where(column => !column.Value.IsSignal).Select(column => column.Key);

    /// <summary>A line's columns and then its signals.</summary>
    public static IEnumerable<string> NamesOf(LineDefinition line) => line.Columns.Select(column => column.Name).Concat(line.Signals.Select(signal => signal.Name));

    /// <summary>The name as it stands in a statement. One that was never stored reads as NULL.</summary>
    public string Expression(string name) => columns.TryGetValue(name, out var column) ? $"\"{column.StoredAs.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : "NULL";

    public void Add(string name, bool isSignal)
    {
        if (columns.ContainsKey(name))
        {
            return;
        }

        var taken = new HashSet<string>(["id", "line", "time", "step_s", "state", .. columns.Values.Select(column => column.StoredAs)], StringComparer.OrdinalIgnoreCase);
        var storedAs = Enumerable.Range(2, taken.Count).Select(number => $"{name}_{number}").Prepend(name).First(candidate => !taken.Contains(candidate));
        columns[name] = (storedAs, isSignal);
        sql.Execute("INSERT INTO estimate_columns VALUES (?1, ?2, ?3)", name, storedAs, isSignal);
        sql.Execute($"ALTER TABLE estimates ADD COLUMN {Expression(name)} REAL");
    }
}
