using SQLitePCL;

namespace PelletTwin.Storage;

/// <summary>The current row of a query. It is valid only until the next.</summary>
internal readonly struct Row(sqlite3_stmt statement)
{
    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public long Long(int column) => raw.sqlite3_column_int64(statement, column);

    public bool Flag(int column) => Long(column) != 0;

    /// <summary>NaN for NULL.</summary>
    public double Number(int column) => IsNull(column) ? double.NaN : raw.sqlite3_column_double(statement, column);

    public string Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string() ?? "";

    public byte[] Blob(int column) => raw.sqlite3_column_blob(statement, column).ToArray();

    public DateTimeOffset Time(int column) => UnixTime.FromNanoseconds(Long(column));

    public DateTimeOffset? OptionalTime(int column) => IsNull(column) ? null : Time(column);

    /// <summary>An enum member that was stored in kebab case.</summary>
    public T Member<T>(int column)
        where T : struct, Enum => Enum.Parse<T>(Text(column).Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
}
