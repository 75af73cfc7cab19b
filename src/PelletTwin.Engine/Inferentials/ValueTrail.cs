namespace PelletTwin.Engine.Inferentials;

/// <summary>Past values by step number, for lab results that come late: each of the last 256 steps, then every 8th, then every 64th.</summary>
internal sealed class ValueTrail
{
    private const int Slots = 256;

    private static readonly int[] Strides = [1, 8, 64];

    /// <summary>A ring for each stride, one after the other. Null where there was no value.</summary>
    public double?[] Rings { get; init; } = new double?[Slots * Strides.Length];

    public long Latest { get; set; }

    /// <summary>The number of the step that is nearest to a time.</summary>
    public static long StepOf(DateTimeOffset time, TimeSpan step) => (time.UtcTicks + (step.Ticks / 2)) / step.Ticks;

    public void Add(long step, double? value)
    {
        for (var ring = 0; ring < Strides.Length; ring++)
        {
            var (stride, newest) = (Strides[ring], step / Strides[ring]);
            for (var slot = Math.Max((Latest / stride) + 1, newest - Slots + 1); slot <= newest; slot++)
            {
                Rings[(ring * Slots) + (slot % Slots)] = slot * stride == step ? value : null;
            }
        }

        Latest = step;
    }

    public double? At(long step)
    {
        for (var ring = 0; ring < Strides.Length && step <= Latest; ring++)
        {
            var slot = (step + (Strides[ring] / 2)) / Strides[ring];
            if ((Latest / Strides[ring]) - slot < Slots)
            {
                return Rings[(ring * Slots) + (slot % Slots)];
            }
        }

        return null;
    }
}
