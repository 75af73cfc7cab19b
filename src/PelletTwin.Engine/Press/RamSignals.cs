namespace PelletTwin.Engine.Press;

/// <summary>Pairs load and displacement that arrive as separate signals, by reading the displacement at each load's time.</summary>
internal sealed class RamSignals
{
    private const int MostWaiting = 20_000;

    private readonly Queue<(long Ticks, double Value)> loads = [];
    private readonly Queue<(long Ticks, double Value)> displacements = [];
    private (long Ticks, double Value)? before;

    public void AddLoad(long ticks, double newtons) => Add(loads, ticks, newtons);

    public void AddDisplacement(long ticks, double metres) => Add(displacements, ticks, metres);

    /// <summary>The next load whose displacement is known.</summary>
    public bool TryTake(out RamSample sample)
    {
        while (loads.TryPeek(out var load) && displacements.TryPeek(out var after))
        {
            if (after.Ticks < load.Ticks)
            {
                before = displacements.Dequeue();
                continue;
            }

            var displacement = before is { } earlier && earlier.Ticks < load.Ticks
                ? double.Lerp(earlier.Value, after.Value, (double)(load.Ticks - earlier.Ticks) / (after.Ticks - earlier.Ticks))
                : after.Value;
            sample = new RamSample(loads.Dequeue().Ticks, load.Value, displacement);
            return true;
        }

        sample = default;
        return false;
    }

    // While one signal is silent, the other must not pile up.
    private static void Add(Queue<(long, double)> waiting, long ticks, double value)
    {
        if (waiting.Count == MostWaiting)
        {
            waiting.Dequeue();
        }

        waiting.Enqueue((ticks, value));
    }
}
