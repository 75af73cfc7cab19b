using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PelletTwin.Physics.Numerics;

namespace PelletTwin.Engine.Estimation;

/// <summary>A small matrix whose rows are padded with zeros to whole vectors.</summary>
internal sealed class VectorRows
{
    public VectorRows(int count, int columns)
    {
        (Count, Stride) = (count, (columns + Lanes.Count - 1) / Lanes.Count * Lanes.Count);
        Values = new double[count * Stride];
    }

    public int Count { get; }

    public int Stride { get; }

    public double[] Values { get; }

    public ref double this[int row, int column] => ref Values[row * Stride + column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => Values.AsSpan(row * Stride, Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector512<double>> Vectors(int row) => MemoryMarshal.Cast<double, Vector512<double>>(Row(row));

    /// <summary>Writes the sum of the rows, each times its weight.</summary>
    public void Combine(ReadOnlySpan<double> weights, Span<double> result)
    {
        var rows = MemoryMarshal.Cast<double, Vector512<double>>(Values.AsSpan());
        var sums = MemoryMarshal.Cast<double, Vector512<double>>(result);
        var width = sums.Length;
        var b = 0;

        // Four sums at a time, so that each need not wait for its last addition.
        for (; b + 4 <= width; b += 4)
        {
            Vector512<double> s0 = default, s1 = default, s2 = default, s3 = default;
            for (var j = 0; j < Count; j++)
            {
                var weight = Vector512.Create(weights[j]);
                var row = rows.Slice(j * width + b, 4);
                s0 = Vector512.MultiplyAddEstimate(weight, row[0], s0);
                s1 = Vector512.MultiplyAddEstimate(weight, row[1], s1);
                s2 = Vector512.MultiplyAddEstimate(weight, row[2], s2);
                s3 = Vector512.MultiplyAddEstimate(weight, row[3], s3);
            }

            (sums[b], sums[b + 1], sums[b + 2], sums[b + 3]) = (s0, s1, s2, s3);
        }

        for (; b < width; b++)
        {
            Vector512<double> sum = default;
            for (var j = 0; j < Count; j++)
            {
                sum = Vector512.MultiplyAddEstimate(Vector512.Create(weights[j]), rows[j * width + b], sum);
            }

            sums[b] = sum;
        }
    }

    /// <summary>Adds factor · v·vᵀ.</summary>
    public void AddOuterProduct(ReadOnlySpan<double> vector, double factor)
    {
        var other = MemoryMarshal.Cast<double, Vector512<double>>(vector);
        for (var i = 0; i < Count; i++)
        {
            var row = Vectors(i);
            var weight = Vector512.Create(factor * vector[i]);
            for (var b = 0; b < row.Length; b++)
            {
                row[b] = Vector512.MultiplyAddEstimate(weight, other[b], row[b]);
            }
        }
    }

    public void Transpose()
    {
        var (values, stride) = (Values, Stride);
        for (var i = 1; i < Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                (values[i * stride + j], values[j * stride + i]) = (values[j * stride + i], values[i * stride + j]);
            }
        }
    }

    /// <summary>Copies the lower triangle over the upper, so that rounding cannot make a covariance lopsided.</summary>
    public void Symmetrise()
    {
        var (values, stride) = (Values, Stride);
        for (var i = 1; i < Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                values[j * stride + i] = values[i * stride + j];
            }
        }
    }
}
