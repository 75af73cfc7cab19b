using PelletTwin.Storage.Journal;

namespace PelletTwin.Storage.Tests.Journal;

public sealed class ReceiptBookTests
{
    [Fact]
    public void Only_a_sources_latest_receipts_are_kept_and_they_outlive_a_restart()
    {
        using var folder = new TempFolder();
        using var database = Database.Open(folder.Root);
        ReceiptBook Open(string source) => database.Read(sql => new ReceiptBook(sql, source, kept: 4));
        var book = Open("broker");

        foreach (var receipts in Enumerable.Range(1, 10).Chunk(2))
        {
            Array.ForEach(receipts, receipt => book.Add(receipt));
            database.Write(book.TakeUnsaved()!);
        }

        Assert.All([book, Open("broker")], each => Assert.Equal([7, 8, 9, 10], Enumerable.Range(1, 10).Where(receipt => each.Holds(receipt))));
        Assert.False(Open("other").Holds(10));
        Assert.Equal(2, database.Read(sql => sql.Scalar("SELECT count(*) FROM receipts")));
    }
}
