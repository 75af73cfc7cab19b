using System.Runtime.InteropServices;

namespace PelletTwin.Storage.Journal;

/// <summary>The receipts of one source's latest messages, by which a message that its broker sends again is known.</summary>
internal sealed class ReceiptBook
{
    private readonly string source;
    private readonly int kept;
    private readonly Queue<long> order = [];
    private readonly Dictionary<long, int> held = [];
    private readonly List<long> unsaved = [];
    private long count;

    public ReceiptBook(Sql sql, string source, int kept)
    {
        (this.source, this.kept) = (source, kept);
        foreach (var (last, receipts) in sql.Query("SELECT last, receipts FROM receipts WHERE source = ?1 ORDER BY last", row => (row.Long(0), row.Blob(1)), source))
        {
            count = last;
            foreach (var receipt in MemoryMarshal.Cast<byte, long>(receipts))
            {
                Hold(receipt);
            }
        }
    }

    public bool Holds(long receipt) => held.ContainsKey(receipt);

    public void Add(long receipt)
    {
        Hold(receipt);
        unsaved.Add(receipt);
    }

    /// <summary>The write that stores the receipts added since the last call, in one row. Null if there are none.</summary>
    public Action<Sql>? TakeUnsaved()
    {
        if (unsaved.Count == 0)
        {
            return null;
        }

        var (last, bytes) = (count += unsaved.Count, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(unsaved)).ToArray());
        unsaved.Clear();
        return sql =>
        {
            sql.Execute("INSERT INTO receipts VALUES (?1, ?2, ?3)", source, last, bytes);
            sql.Execute("DELETE FROM receipts WHERE source = ?1 AND last <= ?2", source, last - kept);
        };
    }

    private void Hold(long receipt)
    {
        order.Enqueue(receipt);
        held[receipt] = held.GetValueOrDefault(receipt) + 1;
        if (order.Count > kept && order.Dequeue() is var oldest && --held[oldest] == 0)
        {
            held.Remove(oldest);
        }
    }
}
