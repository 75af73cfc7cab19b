using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Correction;

/// <summary>
/// About a minute of one quality's past. Values of the quality are on its scale, and all are NaN where not known.
/// Checkpoints hold these as bytes, so the fields never change.
/// </summary>
internal record struct Block(long Ticks, float Raw, float Variance, float Product, float Mill, float Press, float Pellets, float Meter, float Shocks, float Lab, float Predicted, float Spread)
{
    public readonly float Witness(WitnessKind kind) => kind switch { WitnessKind.Mill => Mill, WitnessKind.Press => Press, _ => Pellets };
}

/// <summary>Sums frames into blocks. It is kept whole in checkpoints.</summary>
internal sealed class BlockBuilder
{
    public double[] Sums { get; init; } = new double[6];

    public int Frames { get; set; }

    /// <summary>The whole number of steps that is nearest to a minute.</summary>
    public static TimeSpan LengthAt(TimeSpan step) => step * Math.Max(1, Math.Round(TimeSpan.FromMinutes(1) / step));

    /// <summary>The UTC ticks at the end of the block that is nearest to a time.</summary>
    public static long Nearest(DateTimeOffset time, TimeSpan length) => (time.UtcTicks + length.Ticks / 2) / length.Ticks * length.Ticks;

    /// <summary>Gives a block when this frame ends one. A block that ends while the line is not running has no raw value.</summary>
    public Block? Add(DateTimeOffset time, TimeSpan length, UnitQuality quality, bool isRunning, in ModelReading reading, in Powers powers, double meter)
    {
        ReadOnlySpan<double> values = [reading.Product, powers.Mill, powers.Press, powers.Pellets, meter, reading.IsShocked ? 1 : 0];
        for (var i = 0; i < values.Length; i++)
        {
            Sums[i] += values[i];
        }

        Frames++;
        if (time.UtcTicks % length.Ticks != 0)
        {
            return null;
        }

        var raw = isRunning ? quality.ToScale(reading.Value) : double.NaN;
        var block = new Block(
            time.UtcTicks, (float)raw, (float)(reading.Variance / Math.Pow(quality.SlopeAt(reading.Value), 2)), Mean(0), Mean(1), Mean(2), Mean(3),
            (float)quality.ToScale(Mean(4)), (float)Sums[5], float.NaN, float.NaN, float.NaN);
        Array.Clear(Sums);
        Frames = 0;
        return block;
    }

    private float Mean(int index) => (float)(Sums[index] / Frames);
}
