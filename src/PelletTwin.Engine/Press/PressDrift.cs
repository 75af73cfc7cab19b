using MathNet.Numerics.Statistics;

namespace PelletTwin.Engine.Press;

/// <summary>What a config says a figure should be, in SI. Whatever is null is learned from the first results.</summary>
internal sealed record DriftLimits(double? Target, double? Tolerance);

/// <summary>What a <see cref="PressDrift"/> remembers. It is stored as JSON.</summary>
internal sealed class DriftMemory
{
    public List<double> First { get; init; } = [];

    public List<double> Latest { get; init; } = [];
}

/// <summary>The median of the latest results beside what is normal.</summary>
internal sealed record DriftReading(double Present, double Normal, double Tolerance)
{
    /// <summary>Above one is a drift.</summary>
    public double Excess() => Math.Abs(Present - Normal) / Tolerance;
}

/// <summary>Follows one figure of a press for drift. Medians keep one bad fill from raising an alarm or spoiling the normal.</summary>
/// <param name="kind">Strokes come often and scatter more, so more of them are taken together.</param>
/// <param name="limits">From the config.</param>
/// <param name="leastTolerance">The smallest change that matters, given the normal value.</param>
/// <param name="memory">Kept across restarts.</param>
internal sealed class PressDrift(PressKind kind, DriftLimits limits, Func<double, double> leastTolerance, DriftMemory memory)
{
    // A normal distribution's deviation is 1.48 median absolute deviations, and a median's standard error is 1.25 σ/√n.
    private const double DeviationsPerMad = 1.48;
    private const double MedianError = 1.25;
    private const double StandardErrors = 4;

    public int Learned => kind == PressKind.Test ? 10 : 100;

    public int Window => kind == PressKind.Test ? 3 : 15;

    /// <summary>Null until there are enough results.</summary>
    public DriftReading? Reading
    {
        get
        {
            var hasLearned = memory.First.Count >= Learned;
            if (memory.Latest.Count < Window || (limits.Target is null && !hasLearned))
            {
                return null;
            }

            var centre = memory.First.Median();
            var scatter = hasLearned ? DeviationsPerMad * memory.First.Select(value => Math.Abs(value - centre)).Median() : 0;
            var normal = limits.Target ?? centre;
            var chance = StandardErrors * MedianError * scatter * Math.Sqrt(1.0 / Window + 1.0 / Learned);
            return new DriftReading(memory.Latest.Median(), normal, limits.Tolerance ?? Math.Max(leastTolerance(normal), chance));
        }
    }

    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        memory.First.AddRange(memory.First.Count < Learned ? [value] : []);
        memory.Latest.Add(value);
        memory.Latest.RemoveRange(0, Math.Max(0, memory.Latest.Count - Window));
    }

    /// <summary>Takes back a value that came from a file that was not yet whole.</summary>
    public void Withdraw(double value)
    {
        memory.First.Remove(value);
        memory.Latest.Remove(value);
    }

    public void Forget()
    {
        memory.First.Clear();
        memory.Latest.Clear();
    }
}
