using System.Runtime.CompilerServices;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Live;

internal static class Pacing
{
    /// <summary>Yields each step when the clock reaches its time. Steps in the clock's past come at once.</summary>
    public static async IAsyncEnumerable<Snapshot> PacedBy(this IEnumerable<Snapshot> steps, TimeProvider clock, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var step in steps)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step.Time - clock.GetUtcNow() is { Ticks: > 0 } wait)
            {
                await Task.Delay(wait, clock, cancellation);
            }

            yield return step;
        }
    }
}
