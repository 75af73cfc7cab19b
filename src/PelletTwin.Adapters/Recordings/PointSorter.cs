using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PelletTwin.Adapters.Recordings;

/// <summary>Sorts any number of points by time in bounded memory, by merging sorted runs from a temporary file. Points of equal time keep their order.</summary>
internal sealed class PointSorter(int runLength = 1 << 19) : IDisposable
{
    private const int ReadAhead = 512;

    private readonly List<Entry> run = [];
    private readonly List<long> runEnds = [0];
    private SafeFileHandle? spill;

    public void Add(in Point point)
    {
        if (run.Count == runLength)
        {
            Spill();
        }

        run.Add(new Entry(point.Ticks, point.Value, point.Tag, run.Count));
    }

    public IEnumerable<Point> Sorted()
    {
        if (spill is null)
        {
            run.Sort();
            return run.Select(entry => entry.Point);
        }

        Spill();
        return Merge();
    }

    public void Dispose() => spill?.Dispose();

    private void Spill()
    {
        spill ??= File.OpenHandle(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        run.Sort();
        var bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(run));
        RandomAccess.Write(spill, bytes, runEnds[^1]);
        runEnds.Add(runEnds[^1] + bytes.Length);
        run.Clear();
    }

    private IEnumerable<Point> Merge()
    {
        var runs = runEnds.Zip(runEnds.Skip(1), (start, end) => ReadRun(start, end).GetEnumerator()).ToList();
        var heads = new PriorityQueue<int, (long Ticks, int Run)>(runs.Index().Where(head => head.Item.MoveNext()).Select(head => (head.Index, (head.Item.Current.Ticks, head.Index))));
        while (heads.TryDequeue(out var index, out _))
        {
            var points = runs[index];
            bool more;
            do
            {
                yield return points.Current;
                more = points.MoveNext();
            }
            while (more && (!heads.TryPeek(out _, out var next) || points.Current.Ticks < next.Ticks));

            if (more)
            {
                heads.Enqueue(index, (points.Current.Ticks, index));
            }
        }
    }

    private IEnumerable<Point> ReadRun(long start, long end)
    {
        var (buffer, size) = (new Entry[ReadAhead], Marshal.SizeOf<Entry>());
        while (start < end)
        {
            var count = RandomAccess.Read(spill!, MemoryMarshal.AsBytes(buffer.AsSpan(0, (int)Math.Min(ReadAhead, (end - start) / size))), start) / size;
            start += count > 0 ? count * size : throw new IOException("The temporary file for sorting the recording was cut short.");
            for (var i = 0; i < count; i++)
            {
                yield return buffer[i].Point;
            }
        }
    }

    private readonly record struct Entry(long Ticks, double Value, int Tag, int Order) : IComparable<Entry>
    {
        public Point Point => new(Ticks, Tag, Value);

        public int CompareTo(Entry other) => Ticks != other.Ticks ? Ticks.CompareTo(other.Ticks) : Order.CompareTo(other.Order);
    }
}
