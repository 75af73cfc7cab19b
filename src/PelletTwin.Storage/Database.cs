using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using PelletTwin.Input;

namespace PelletTwin.Storage;

/// <summary>The SQLite file that is the twin's record. It has one writer and any number of readers. Every failure is a <see cref="StorageException"/>.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "pellettwin.db";

    private const int ApplicationId = 0x5054776E;
    private const int MostIdleReaders = 4;

    // Checking reads the whole file, which past this size would delay a restart too long. Damage then shows when its page is read.
    private const long LargestCheckedBytes = 256 << 20;

    private readonly ConcurrentStack<Sql> readers = [];
    private readonly Lock writing = new();
    private IDisposable? folderLock;
    private Sql? writer;
    private volatile bool isClosed;

    private Database(string directory) => File = Path.GetFullPath(Path.Combine(directory, FileName));

    public string File { get; }

    /// <summary>With its write-ahead log.</summary>
    public long Bytes => new[] { new FileInfo(File), new FileInfo(File + "-wal") }.Sum(file => file.Exists ? file.Length : 0);

    /// <summary>Takes the folder for this process alone, and creates or upgrades the tables.</summary>
    public static Database Open(string directory, params IEnumerable<Schema> schemas) => Opened(directory, database =>
    {
        database.folderLock = FolderLock.Take(directory);
        if (System.IO.File.Exists(database.File))
        {
            // A connection that may write would fold the log into a damaged file when it closes.
            database.Read(sql => database.Verify(sql, thoroughly: database.Bytes <= LargestCheckedBytes));
        }

        database.writer = new Sql(database.File, SqliteOpenMode.ReadWriteCreate);

        // A broker is told that a sample is safe once its commit returns, so each commit reaches the disk.
        database.writer.Script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 33554432; PRAGMA cache_size = -16384");
        database.Write(sql =>
        {
            sql.Script($"PRAGMA application_id = {ApplicationId}");
            foreach (var schema in schemas.Prepend(CoreSchema.Tables))
            {
                schema.Apply(sql, database.File);
            }
        });
    });

    /// <summary>Safe beside a running twin.</summary>
    public static Database OpenReadOnly(string directory) => Opened(directory, database =>
    {
        if (!System.IO.File.Exists(database.File))
        {
            throw InputException.In(directory, $"there is no {FileName} here. Has 'pellettwin run' stored anything in this folder?");
        }

        database.Read(sql => CoreSchema.Tables.VersionIn(database.Verify(sql, thoroughly: false), database.File));
    });

    /// <summary>All of the queries see the database as it was at the first.</summary>
    public T Read<T>(Func<Sql, T> read) => Explained(() =>
    {
        var sql = readers.TryPop(out var idle) ? idle : new Sql(File, SqliteOpenMode.ReadOnly);
        try
        {
            return InTransaction(sql, "BEGIN", read);
        }
        finally
        {
            readers.Push(sql);
            CloseReaders(keep: isClosed ? 0 : MostIdleReaders);
        }
    });

    /// <summary>One transaction: all of it is stored, or none.</summary>
    public void Write(Action<Sql> write)
    {
        lock (writing)
        {
            var sql = writer ?? throw new StorageException($"{File} is not open for writing.");
            Explained(() => InTransaction(sql, "BEGIN IMMEDIATE", _ =>
            {
                write(sql);
                return true;
            }));
        }
    }

    /// <summary>Writes a compact, consistent copy while the twin carries on.</summary>
    public void CopyTo(string file)
    {
        using var sql = Explained(() => new Sql(File, SqliteOpenMode.ReadOnly));
        try
        {
            sql.Execute("VACUUM INTO ?1", file);
        }
        catch (SqliteException failure)
        {
            throw StorageException.From(failure, failure.SqliteErrorCode == SQLitePCL.raw.SQLITE_CORRUPT ? File : file);
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            isClosed = true;
            CloseReaders(keep: 0);
            writer?.Dispose();
            writer = null;
            folderLock?.Dispose();
        }
    }

    private static Database Opened(string directory, Action<Database> prepare)
    {
        var database = new Database(directory);
        try
        {
            return database.Explained(() =>
            {
                prepare(database);
                return database;
            });
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static T InTransaction<T>(Sql sql, string begin, Func<Sql, T> work)
    {
        sql.Execute(begin);
        try
        {
            var result = work(sql);
            sql.Execute("COMMIT");
            return result;
        }
        finally
        {
            if (sql.IsInTransaction)
            {
                sql.Execute("ROLLBACK");
            }
        }
    }

    private Sql Verify(Sql sql, bool thoroughly)
    {
        var isOurs = sql.Scalar("PRAGMA application_id") == ApplicationId || sql.Scalar("SELECT count(*) FROM sqlite_schema") == 0;
        return isOurs && (!thoroughly || sql.Query("PRAGMA quick_check(1)", row => row.Text(0)) is ["ok"]) ? sql : throw StorageException.Damaged(File);
    }

    private void CloseReaders(int keep)
    {
        while (readers.Count > keep && readers.TryPop(out var spare))
        {
            spare.Dispose();
        }
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            throw StorageException.From(failure, File);
        }
    }
}
