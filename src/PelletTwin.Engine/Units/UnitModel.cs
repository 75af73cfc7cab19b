using PelletTwin.Engine.Twin;
using PelletTwin.Physics.Numerics;

namespace PelletTwin.Engine.Units;

/// <summary>
/// A unit's equations, as the filter sees them. Unknowns, such as feed moisture, are states that a step leaves as they are.
/// All of its memory is in the state, and it stays finite for any state within bounds and any input within its signal's range.
/// </summary>
internal abstract class UnitModel
{
    public abstract IReadOnlyList<UnitState> States { get; }

    /// <summary>At least <see cref="UnitOutputs.Count"/>.</summary>
    public abstract int OutputCount { get; }

    /// <summary>s. A longer frame is taken in several steps.</summary>
    public virtual double LongestStep => 15;

    /// <summary>Whether it overrides the vector form of the step.</summary>
    public virtual bool HasLanes => false;

    /// <summary>A rough state to start from. <paramref name="signals"/> holds the line's signals, NaN where missing. The filter then lets it settle.</summary>
    public abstract void Guess(Span<double> state, ReadOnlySpan<double> inputs, ReadOnlySpan<double> signals);

    /// <summary>Advances the state, and gives the outputs at the end. It runs once per state in every frame, so it should not allocate.</summary>
    public abstract void Step(Span<double> state, ReadOnlySpan<double> inputs, double seconds, Span<double> outputs);

    /// <summary>The same step on eight states at once.</summary>
    public virtual void Step(Span<Lanes> state, ReadOnlySpan<double> inputs, double seconds, Span<Lanes> outputs) => throw new NotSupportedException();

    /// <summary>s that the solids take to pass through.</summary>
    public abstract double ResidenceTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs);

    /// <summary>s after which a change has worked through.</summary>
    public virtual double SettlingTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) => Math.Clamp(3 * ResidenceTime(state, inputs), 1800, 6 * 3600);

    public abstract IReadOnlyList<ProfileCurve> Profile(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs);

    public abstract IReadOnlyList<HeatFlow> HeatBalance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs);

    /// <summary>Advances by a time, in equal steps of at most <paramref name="step"/> seconds and never above <see cref="LongestStep"/>.</summary>
    public void Run(Span<double> state, ReadOnlySpan<double> inputs, double seconds, double step, Span<double> outputs)
    {
        var count = StepsIn(seconds, step);
        for (var i = 0; i < count; i++)
        {
            Step(state, inputs, seconds / count, outputs);
        }
    }

    public int StepsIn(double seconds, double step) => Math.Max(1, (int)Math.Ceiling(seconds / Math.Min(step, LongestStep) - 1e-9));
}
