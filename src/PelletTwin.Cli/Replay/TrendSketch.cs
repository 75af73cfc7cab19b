namespace PelletTwin.Cli.Replay;

/// <summary>Means of several series in a fixed number of buckets, which widen as the recording goes on.</summary>
internal sealed class TrendSketch(int seriesCount)
{
    private const int Buckets = 2048;

    // Time is kept as one more series, after the others.
    private readonly int width = seriesCount + 1;
    private readonly double[] sums = new double[Buckets * (seriesCount + 1)];
    private readonly int[] counts = new int[Buckets * (seriesCount + 1)];
    private long rows, rowsPerBucket = 1;

    /// <summary>In Unix seconds.</summary>
    public double[] Times => Means(seriesCount);

    /// <summary>A row is the two spans end to end. NaN is left out.</summary>
    public void Add(DateTimeOffset time, ReadOnlySpan<double> first, ReadOnlySpan<double> rest)
    {
        if (rows == Buckets * rowsPerBucket)
        {
            Widen();
        }

        var start = (int)(rows++ / rowsPerBucket) * width;
        Add(start, first);
        Add(start + first.Length, rest);
        Add(start + seriesCount, [time.ToUnixTimeMilliseconds() / 1e3]);
    }

    /// <summary>NaN where a bucket has no value.</summary>
    public double[] Means(int series) =>
        [.. Enumerable.Range(0, (int)((rows + rowsPerBucket - 1) / rowsPerBucket)).Select(bucket => sums[bucket * width + series] / counts[bucket * width + series])];

    private void Add(int start, ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                sums[start + i] += values[i];
                counts[start + i]++;
            }
        }
    }

    private void Widen()
    {
        for (var to = 0; to < sums.Length; to++)
        {
            var from = to + to / width * width;
            (sums[to], counts[to]) = from < sums.Length ? (sums[from] + sums[from + width], counts[from] + counts[from + width]) : (0, 0);
        }

        rowsPerBucket *= 2;
    }
}
