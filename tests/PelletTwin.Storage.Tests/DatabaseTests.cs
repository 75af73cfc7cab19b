using Microsoft.Data.Sqlite;

namespace PelletTwin.Storage.Tests;

public sealed class DatabaseTests : IDisposable
{
    private const string First = "CREATE TABLE notes (text TEXT)", Second = "ALTER TABLE notes ADD COLUMN author TEXT DEFAULT 'nobody'";

    private readonly TempFolder folder = new();

    private string DatabaseFile => folder.Path(Database.FileName);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_upgrade_keeps_the_rows_and_an_older_program_then_refuses_the_file()
    {
        using (var old = Database.Open(folder.Root, new Schema("notes", First)))
        {
            old.Write(sql => sql.Execute("INSERT INTO notes VALUES (?1)", "'); DROP TABLE notes; --"));
        }

        Database.Open(folder.Root, new Schema("notes", First, Second)).Dispose();
        var refusal = Assert.Throws<StorageException>(() => Database.Open(folder.Root, new Schema("notes", First)));

        Assert.Contains("written by a newer PelletTwin", refusal.Message, StringComparison.Ordinal);
        using var database = Database.OpenReadOnly(folder.Root);
        Assert.Equal([("'); DROP TABLE notes; --", "nobody")], database.Read(sql => sql.Query("SELECT * FROM notes", row => (row.Text(0), row.Text(1)))));
    }

    [Fact]
    public void An_upgrade_or_a_write_that_fails_half_way_leaves_nothing_behind()
    {
        Assert.Throws<StorageException>(() => Database.Open(folder.Root, new Schema("notes", First, "ALTER TABLE absent ADD COLUMN x")));
        using var database = Database.Open(folder.Root, new Schema("notes", First));

        Assert.Throws<StorageException>(() => database.Write(sql => sql.Script("INSERT INTO notes VALUES ('half'); INSERT INTO absent VALUES (1)")));

        Assert.Equal(0, database.Read(sql => sql.Scalar("SELECT count(*) FROM notes")));
    }

    [Theory]
    [InlineData("head")]
    [InlineData("middle")]
    [InlineData("cut")]
    public void A_damaged_file_is_named_and_left_as_it_is(string damage)
    {
        using (var database = Database.Open(folder.Root))
        {
            database.Write(sql => sql.Script("WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 20000) INSERT INTO samples SELECT i, 1, i, i, 0, 0 FROM n"));
        }

        var bytes = File.ReadAllBytes(DatabaseFile);
        bytes.AsSpan(damage == "head" ? 0 : bytes.Length / 2, 8192).Fill(0xA5);
        bytes = damage == "cut" ? bytes[..(bytes.Length / 2)] : bytes;
        File.WriteAllBytes(DatabaseFile, bytes);

        var failure = Assert.Throws<StorageException>(() => Database.Open(folder.Root));

        Assert.StartsWith($"{DatabaseFile} is damaged", failure.Message, StringComparison.Ordinal);
        Assert.Equal(bytes, File.ReadAllBytes(DatabaseFile));
    }

    [Fact]
    public void Another_programs_database_is_not_taken_over()
    {
        using (var other = new Sql(DatabaseFile, SqliteOpenMode.ReadWriteCreate))
        {
            other.Script(First);
        }

        var bytes = File.ReadAllBytes(DatabaseFile);

        Assert.Contains("not a PelletTwin database", Assert.Throws<StorageException>(() => Database.Open(folder.Root)).Message, StringComparison.Ordinal);
        Assert.Equal(bytes, File.ReadAllBytes(DatabaseFile));
    }

    [Fact]
    public void A_folder_has_one_writer_at_a_time()
    {
        using (Database.Open(folder.Root))
        {
            Assert.StartsWith("another PelletTwin is running", Assert.Throws<StorageException>(() => Database.Open(folder.Root)).Message, StringComparison.Ordinal);
        }

        Database.Open(folder.Root).Dispose();
    }
}
