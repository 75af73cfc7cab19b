using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace PelletTwin.Storage;

/// <summary>The database cannot be used. The message says why, and what to do.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>Trying again cannot help, and writing more could do harm.</summary>
    public bool IsDamage { get; private init; }

    public static StorageException Damaged(string file, Exception? cause = null) => new(
        $"{file} is damaged, or is not a PelletTwin database. It was left as it is. Restore a backup, or move it and its -wal file elsewhere to start afresh.", cause)
    {
        IsDamage = true,
    };

    public static StorageException From(SqliteException failure, string file) => failure.SqliteErrorCode switch
    {
        raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => Damaged(file, failure),
        raw.SQLITE_FULL => new($"the disk that holds {file} is full. What was stored is safe. Free some space there.", failure),
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED => new($"another program holds a lock on {file}. Close it, and open the database only for reading.", failure),
        raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => new($"the user {Environment.UserName} may not write to {file} or its folder.", failure),
        raw.SQLITE_IOERR => new($"the disk that holds {file} reports an error. Check that it is not full or failing.", failure),
        _ => new($"{file}: {failure.Message}", failure),
    };
}
