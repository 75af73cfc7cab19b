using PelletTwin.Physics.Press;

namespace PelletTwin.Engine.Press;

/// <summary>Load in N and displacement in m, at UTC ticks.</summary>
internal readonly record struct RamSample(long Ticks, double Load, double Displacement);

/// <summary>One stroke, from where the ram set off. <paramref name="Start"/> is how far that was from displacement zero, in m towards the die.</summary>
internal sealed record Stroke(DateTimeOffset Time, LoadCurve Curve, double Start);

/// <summary>
/// Cuts a ram's signals, of either sign, into strokes. A stroke begins when the load passes a threshold. It ends when the load is
/// off and the ram is half way back, so that opening a gate between pressing and pushing out does not split it.
/// </summary>
internal sealed class StrokeCutter(double startLoad)
{
    public const int MostSamples = 120_000;

    private const int MostWaitingSamples = 20_000;
    private const int FewestLoadedSamples = 3;
    private const long LongestPause = 5 * TimeSpan.TicksPerSecond;

    private readonly List<RamSample> samples = [];

    // A stroke that was under way when the signals began is not whole, so the load must first be seen low.
    private bool isArmed;
    private int loadedInARow;
    private int? rise;
    private int peak;
    private long lastLoaded;
    private double lowest;
    private double highest;

    /// <summary>Strokes that were dropped: too long, or with a hole in their samples.</summary>
    public long Broken { get; private set; }

    /// <summary>Samples that were dropped: not numbers, or no later than the one before.</summary>
    public long Unusable { get; private set; }

    /// <summary>The stroke that this sample ends, if any.</summary>
    public Stroke? Add(in RamSample sample)
    {
        var sincePrevious = samples.Count == 0 ? 1 : sample.Ticks - samples[^1].Ticks;
        if (!double.IsFinite(sample.Load + sample.Displacement) || sincePrevious is <= 0 and > -LongestPause)
        {
            Unusable++;
            return null;
        }

        // The publisher's clock was set back, or the ram has been under load for too long.
        if (sincePrevious < 0 || samples.Count == MostSamples)
        {
            Broken += rise is null ? 0 : 1;
            Restart(armed: false);
        }

        samples.Add(sample);
        return rise is null ? Wait(sample) : Follow(sample);
    }

    private Stroke? Wait(in RamSample sample)
    {
        var load = Math.Abs(sample.Load);
        isArmed |= load < startLoad / 2;
        loadedInARow = isArmed && load >= startLoad ? loadedInARow + 1 : 0;
        if (loadedInARow == FewestLoadedSamples)
        {
            (rise, peak, lastLoaded) = (samples.Count - FewestLoadedSamples, samples.Count - 1, sample.Ticks);
            lowest = highest = sample.Displacement;
        }
        else if (samples.Count >= 2 * MostWaitingSamples)
        {
            samples.RemoveRange(0, MostWaitingSamples);
        }

        return null;
    }

    private Stroke? Follow(in RamSample sample)
    {
        (lowest, highest) = (Math.Min(lowest, sample.Displacement), Math.Max(highest, sample.Displacement));
        peak = Math.Abs(sample.Load) > Math.Abs(samples[peak].Load) ? samples.Count - 1 : peak;
        if (Math.Abs(sample.Load) >= startLoad / 2)
        {
            lastLoaded = sample.Ticks;
            return null;
        }

        var met = samples[rise!.Value].Displacement;
        var direction = samples[peak].Displacement < met ? -1 : 1;
        var furthest = direction > 0 ? highest : lowest;
        if (direction * (furthest - sample.Displacement) <= direction * (furthest - met) / 2 && sample.Ticks - lastLoaded < LongestPause)
        {
            return null;
        }

        var stroke = Cut(direction);
        Broken += stroke is null ? 1 : 0;
        Restart(armed: true);
        return stroke;
    }

    private Stroke? Cut(int direction)
    {
        double Advance(int index) => direction * samples[index].Displacement;
        var back = Enumerable.Range(0, rise!.Value + 1).Min(Advance);
        var travel = Advance(peak) - back;
        var first = Enumerable.Range(0, rise.Value + 1).Last(index => Advance(index) <= back + 0.002 * travel);
        var kept = samples[first..];
        var duration = kept[^1].Ticks - kept[0].Ticks;

        // Lost messages matter only where the ram was working.
        bool IsHole(RamSample before, RamSample after) => (after.Ticks - before.Ticks) * kept.Count > 10 * duration && Math.Max(Math.Abs(before.Load), Math.Abs(after.Load)) >= startLoad
            && (Math.Abs(after.Displacement - before.Displacement) > 0.02 * travel || Math.Abs(after.Load - before.Load) > 0.1 * Math.Abs(samples[peak].Load));
        if (!(travel > 0) || kept.Zip(kept.Skip(1), IsHole).Any(hole => hole))
        {
            return null;
        }

        var curve = new LoadCurve(kept.ConvertAll(each => each.Displacement), kept.ConvertAll(each => each.Load), kept.ConvertAll(each => (double)(each.Ticks - kept[0].Ticks) / TimeSpan.TicksPerSecond));
        return new Stroke(new DateTimeOffset(samples[peak].Ticks, TimeSpan.Zero), curve, Advance(first));
    }

    private void Restart(bool armed)
    {
        samples.Clear();
        (isArmed, loadedInARow, rise) = (armed, 0, null);
    }
}
