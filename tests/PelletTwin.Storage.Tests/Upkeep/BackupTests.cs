using PelletTwin.Input;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Storage.Tests.Upkeep;

public sealed class BackupTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_copy_made_during_writes_holds_whole_transactions_and_the_other_files()
    {
        const int rowsPerWrite = 500;
        using var database = Database.Open(folder.Path("data"), new Schema("numbers", "CREATE TABLE numbers (n)"));
        using var done = new CancellationTokenSource();
        folder.Write("data/opcua/key.pem", "key");
        var writing = Task.Run(
            () =>
            {
                while (!done.IsCancellationRequested)
                {
                    database.Write(sql => Enumerable.Range(0, rowsPerWrite).ToList().ForEach(n => sql.Execute("INSERT INTO numbers VALUES (?1)", (long)n)));
                }
            },
            TestContext.Current.CancellationToken);
        await Eventually.True(() => Count(database) > 10 * rowsPerWrite);

        var before = Count(database);
        Backup.Write(folder.Path("data"), folder.Path("backups/monday"));
        await done.CancelAsync();
        await writing;

        using var copy = Database.Open(folder.Path("backups/monday"));
        Assert.InRange(Count(copy), before, Count(database));
        Assert.Equal(0, Count(copy) % rowsPerWrite);
        Assert.Equal("key", File.ReadAllText(folder.Path("backups/monday/opcua/key.pem")));
    }

    [Theory]
    [InlineData("data", "data/copy", "inside the storage folder")]
    [InlineData("data", "data", "never overwrites")]
    [InlineData("elsewhere", "copy", "there is no pellettwin.db here")]
    public void A_mistaken_folder_is_refused(string from, string to, string reason)
    {
        Database.Open(folder.Path("data")).Dispose();

        Assert.Contains(reason, Assert.Throws<InputException>(() => Backup.Write(folder.Path(from), folder.Path(to))).Message, StringComparison.Ordinal);
        Assert.Equal([folder.Path("data")], Directory.GetDirectories(folder.Root, "*", SearchOption.AllDirectories));
    }

    private static long Count(Database database) => database.Read(sql => sql.Scalar("SELECT count(*) FROM numbers"))!.Value;
}
