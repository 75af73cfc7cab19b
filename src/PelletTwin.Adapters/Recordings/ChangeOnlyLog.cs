namespace PelletTwin.Adapters.Recordings;

/// <summary>Fills in what a change-only log leaves out.</summary>
internal static class ChangeOnlyLog
{
    /// <summary>After this long with nothing from any tag, the logger is taken to have been off.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);

    /// <summary>Repeats a tag's good value at the end of each step in which it has no sample. Only tags marked in <paramref name="holds"/> are repeated.</summary>
    public static IEnumerable<Point> Filled(IEnumerable<Point> points, bool[] holds, TimeSpan step)
    {
        var held = new Point[holds.Length];
        int[] holding = [.. Enumerable.Range(0, holds.Length).Where(tag => holds[tag])];
        var (latest, stepEnd) = (0L, 0L);
        foreach (var point in points.Append(default))
        {
            var until = point == default ? latest + 1 : Math.Min(point.Ticks, latest + LongestSilence.Ticks);
            for (; latest > 0 && stepEnd < until; stepEnd += step.Ticks)
            {
                foreach (var tag in holding)
                {
                    if (held[tag].Ticks > 0 && held[tag].Ticks <= stepEnd - step.Ticks && !double.IsNaN(held[tag].Value))
                    {
                        yield return held[tag] with { Ticks = stepEnd };
                    }
                }
            }

            if (point != default)
            {
                (held[point.Tag], latest, stepEnd) = (point, point.Ticks, (point.Ticks + step.Ticks - 1) / step.Ticks * step.Ticks);
                yield return point;
            }
        }
    }
}
