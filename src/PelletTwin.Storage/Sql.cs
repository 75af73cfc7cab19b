using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace PelletTwin.Storage;

/// <summary>One connection, for one thread at a time. Values are always bound, as ?1, ?2 and so on, and statements are prepared once.</summary>
internal sealed class Sql : IDisposable
{
    private const int MostPrepared = 512;
    private const int BusyMilliseconds = 5000;

    private readonly SqliteConnection connection;
    private readonly sqlite3 handle;
    private readonly Dictionary<string, sqlite3_stmt> prepared = [];

    public Sql(string file, SqliteOpenMode mode)
    {
        connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Mode = mode, Pooling = false }.ToString());
        connection.Open();
        handle = connection.Handle!;
        raw.sqlite3_busy_timeout(handle, BusyMilliseconds);
    }

    public bool IsInTransaction => raw.sqlite3_get_autocommit(handle) == 0;

    /// <summary>Returns how many rows it changed.</summary>
    public int Execute(string text, params ReadOnlySpan<SqlValue> values)
    {
        Each(text, static _ => { }, values);
        return raw.sqlite3_changes(handle);
    }

    public List<T> Query<T>(string text, Func<Row, T> read, params ReadOnlySpan<SqlValue> values)
    {
        List<T> rows = [];
        Each(text, row => rows.Add(read(row)), values);
        return rows;
    }

    /// <summary>The first row's first value, or null if there is none.</summary>
    public long? Scalar(string text, params ReadOnlySpan<SqlValue> values) => Query(text, row => row.IsNull(0) ? (long?)null : row.Long(0), values).FirstOrDefault();

    /// <summary>Like <see cref="Scalar"/>, for a time.</summary>
    public DateTimeOffset? Time(string text, params ReadOnlySpan<SqlValue> values) => Scalar(text, values) is { } stored ? UnixTime.FromNanoseconds(stored) : null;

    public void Each(string text, Action<Row> visit, params ReadOnlySpan<SqlValue> values)
    {
        var statement = Prepare(text);
        try
        {
            for (var i = 0; i < values.Length; i++)
            {
                Verify(values[i].BindTo(statement, i + 1));
            }

            while (Verify(raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
            {
                visit(new Row(statement));
            }
        }
        finally
        {
            raw.sqlite3_reset(statement);
            prepared[text] = statement;
        }
    }

    /// <summary>Runs several statements that take no values.</summary>
    public void Script(string text) => Verify(raw.sqlite3_exec(handle, text));

    public void Dispose()
    {
        ForgetPrepared();
        connection.Dispose();
    }

    // A statement leaves the cache while it runs, so a visitor may run queries of its own.
    private sqlite3_stmt Prepare(string text)
    {
        if (prepared.Remove(text, out var statement))
        {
            return statement;
        }

        if (prepared.Count >= MostPrepared)
        {
            ForgetPrepared();
        }

        Verify(raw.sqlite3_prepare_v2(handle, text, out statement));
        return statement;
    }

    private void ForgetPrepared()
    {
        foreach (var statement in prepared.Values)
        {
            statement.Dispose();
        }

        prepared.Clear();
    }

    private int Verify(int code)
    {
        SqliteException.ThrowExceptionForRC(code, handle);
        return code;
    }
}
