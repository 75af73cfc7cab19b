using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Estimation;

/// <summary>
/// An extended Kalman filter over a unit's model. A frame's measurements correct the state at the start of its step,
/// which is then run again, so that the state stays on a path that the physics allows. A step allocates nothing.
/// </summary>
internal sealed class KalmanFilter
{
    /// <summary>In standard deviations: past the first a followed state has jumped, and past the second a measurement counts for less.</summary>
    public const double JumpGate = 4, OutlierGate = 5;

    private readonly UnitModel model;
    private readonly UnitMeasurement[] measurements;
    private readonly UnitState[] states;
    private readonly int[] tracked, watched, followed;
    private readonly double seconds;
    private readonly Jacobian jacobian;
    private readonly VectorRows scratch;
    private readonly double[] shift, gain, frozenVariance;

    /// <summary><paramref name="watched"/> lists the outputs whose variance is wanted.</summary>
    public KalmanFilter(UnitModel model, IEnumerable<UnitMeasurement> measurements, int[] watched, double seconds)
    {
        (this.model, this.measurements, this.watched, this.seconds) = (model, [.. measurements], watched, seconds);
        tracked = [.. model.States.Index().Where(state => !state.Item.IsCarried).Select(state => state.Index)];
        states = [.. tracked.Select(state => model.States[state])];
        followed = [.. this.measurements.Select(measurement => Array.IndexOf(tracked, measurement.Follows ?? -1))];
        jacobian = new Jacobian(model, tracked, seconds);
        (Covariance, scratch) = (new VectorRows(tracked.Length, tracked.Length + 1), new VectorRows(tracked.Length, tracked.Length + 1));
        (shift, gain, frozenVariance) = (new double[tracked.Length], new double[Covariance.Stride], new double[tracked.Length]);
        (State, Outputs, Variances) = (new double[model.States.Count], new double[model.OutputCount], new double[watched.Length]);
        (Innovations, InnovationVariances) = (new double[followed.Length], new double[followed.Length]);
    }

    public double[] State { get; }

    public VectorRows Covariance { get; }

    public double[] Outputs { get; }

    /// <summary>Of the watched outputs.</summary>
    public double[] Variances { get; }

    /// <summary>Measured minus expected in the last step, or NaN.</summary>
    public double[] Innovations { get; }

    public double[] InnovationVariances { get; }

    public void Reset(ReadOnlySpan<double> inputs, ReadOnlySpan<double> signals)
    {
        Array.Clear(State);
        model.Guess(State, inputs, signals);
        Array.Clear(Covariance.Values);
        for (var i = 0; i < states.Length; i++)
        {
            Covariance[i, i] = states[i].Spread * states[i].Spread;
            State[tracked[i]] = Math.Clamp(State[tracked[i]], states[i].Min, states[i].Max);
        }
    }

    /// <summary><paramref name="measured"/> and <paramref name="noise"/>, a variance, hold one value per measurement. NaN is skipped.</summary>
    /// <returns>False when the numbers are no longer finite.</returns>
    public bool Step(ReadOnlySpan<double> inputs, ReadOnlySpan<double> measured, ReadOnlySpan<double> noise, bool isLearning)
    {
        AddWander();
        jacobian.Evaluate(State, inputs);
        Array.Clear(shift);
        for (var m = 0; m < measurements.Length; m++)
        {
            Innovations[m] = double.NaN;
            if (!double.IsNaN(measured[m]))
            {
                Correct(m, measured[m], noise[m]);
            }
        }

        for (var i = 0; i < states.Length; i++)
        {
            if (states[i].IsLearned && !isLearning)
            {
                Covariance[i, i] = Math.Max(Covariance[i, i], frozenVariance[i]);
            }
            else
            {
                State[tracked[i]] = Math.Clamp(State[tracked[i]] + shift[i], states[i].Min, states[i].Max);
            }
        }

        for (var w = 0; w < watched.Length; w++)
        {
            Variances[w] = Math.Max(0, Project(Slopes(watched[w])));
        }

        model.Run(State, inputs, seconds, seconds, Outputs);
        Propagate();
        return double.IsFinite(VectorRows.Dot(State, State) + VectorRows.Dot(Outputs, Outputs) + VectorRows.Dot(Variances, Variances));
    }

    private Span<double> Slopes(int output) => jacobian.Rows.Row(tracked.Length + output)[..tracked.Length];

    // Leaves P·hᵀ in the gain, and returns h·P·hᵀ.
    private double Project(ReadOnlySpan<double> slopes)
    {
        Covariance.Combine(slopes, gain);
        return VectorRows.Dot(slopes, gain);
    }

    private void AddWander()
    {
        for (var i = 0; i < states.Length; i++)
        {
            ref var variance = ref Covariance[i, i];
            variance += variance < states[i].Spread * states[i].Spread ? states[i].Wander * states[i].Wander * seconds / 3600 : 0;
            frozenVariance[i] = variance;
        }
    }

    private void Correct(int m, double measured, double noise)
    {
        var slopes = Slopes(measurements[m].Output);
        var innovation = measured - jacobian.Outputs[measurements[m].Output] - VectorRows.Dot(slopes, shift);
        var (square, variance) = (innovation * innovation, Math.Max(0, Project(slopes)) + noise);
        (Innovations[m], InnovationVariances[m]) = (innovation, variance);
        if (square > JumpGate * JumpGate * variance && followed[m] is >= 0 and var j && slopes[j] != 0)
        {
            Covariance[j, j] += Math.Min((square - JumpGate * JumpGate * variance) / (slopes[j] * slopes[j]), states[j].Jump * states[j].Jump);
            variance = Math.Max(0, Project(slopes)) + noise;
        }

        variance = Math.Max(variance, Math.Sqrt(square * variance) / OutlierGate);
        for (var i = 0; i < shift.Length; i++)
        {
            shift[i] += gain[i] * (innovation / variance);
        }

        Covariance.AddOuterProduct(gain, -1 / variance);
    }

    // F·P·Fᵀ, as F·(F·P)ᵀ.
    private void Propagate()
    {
        for (var i = 0; i < tracked.Length; i++)
        {
            Covariance.Combine(jacobian.Rows.Row(i), scratch.Row(i));
        }

        scratch.Transpose();
        for (var i = 0; i < tracked.Length; i++)
        {
            scratch.Combine(jacobian.Rows.Row(i), Covariance.Row(i));

            // A state that nothing disturbs would decay into subnormal numbers, which are slow.
            Covariance[i, i] += 1e-12 * states[i].Spread * states[i].Spread;
        }

        Covariance.Symmetrise();
    }
}
