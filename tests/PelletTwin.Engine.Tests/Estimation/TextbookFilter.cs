using MathNet.Numerics.LinearAlgebra;
using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Tests.Estimation;

/// <summary>The same filter as <see cref="KalmanFilter"/>, written plainly on MathNet matrices: the check on its answers, and the baseline for its speed.</summary>
internal sealed class TextbookFilter(UnitModel model, IReadOnlyList<UnitMeasurement> measurements, double[] start, double seconds)
{
    private readonly IReadOnlyList<UnitState> states = model.States;

    public Vector<double> State { get; private set; } = Vector<double>.Build.DenseOfArray(start);

    public Matrix<double> Covariance { get; private set; } = Matrix<double>.Build.DenseOfDiagonalArray([.. model.States.Select(state => state.Spread * state.Spread)]);

    public Vector<double> Outputs { get; private set; } = Vector<double>.Build.Dense(model.OutputCount);

    public void Step(double[] inputs, double[] measured, double[] noise)
    {
        var p = Covariance + Diagonal(i => Covariance[i, i] < states[i].Spread * states[i].Spread ? states[i].Wander * states[i].Wander * seconds / 3600 : 0);
        var (next, expected) = Run(State, inputs);
        var (f, h) = (Matrix<double>.Build.Dense(states.Count, states.Count), Matrix<double>.Build.Dense(model.OutputCount, states.Count));
        for (var j = 0; j < states.Count; j++)
        {
            var (nudged, nudge) = (State.Clone(), Jacobian.Nudge * states[j].Spread);
            nudged[j] += nudge;
            var (movedState, movedOutputs) = Run(nudged, inputs);
            f.SetColumn(j, (movedState - next) / nudge);
            h.SetColumn(j, (movedOutputs - expected) / nudge);
        }

        var shift = Vector<double>.Build.Dense(states.Count);
        foreach (var (m, measurement) in measurements.Index().Where(each => !double.IsNaN(measured[each.Index])))
        {
            var row = h.Row(measurement.Output);
            var innovation = measured[m] - expected[measurement.Output] - row * shift;
            var excess = innovation * innovation - KalmanFilter.JumpGate * KalmanFilter.JumpGate * (row * (p * row) + noise[m]);
            if (excess > 0 && measurement.Follows is { } j && row[j] != 0)
            {
                p[j, j] += Math.Min(excess / (row[j] * row[j]), states[j].Jump * states[j].Jump);
            }

            var variance = row * (p * row) + noise[m];
            var gain = p * row / Math.Max(variance, Math.Abs(innovation) * Math.Sqrt(variance) / KalmanFilter.OutlierGate);
            shift += gain * innovation;
            p -= gain.OuterProduct(row * p);
        }

        (State, Outputs) = Run((State + shift).MapIndexed((i, value) => Math.Clamp(value, states[i].Min, states[i].Max)), inputs);
        p = f * p * f.Transpose() + Diagonal(i => 1e-12 * states[i].Spread * states[i].Spread);
        Covariance = (p + p.Transpose()) / 2;
    }

    private Matrix<double> Diagonal(Func<int, double> value) => Matrix<double>.Build.DenseDiagonal(states.Count, states.Count, value);

    private (Vector<double> State, Vector<double> Outputs) Run(Vector<double> from, double[] inputs)
    {
        var (state, outputs) = (from.ToArray(), new double[model.OutputCount]);
        model.Run(state, inputs, seconds, seconds, outputs);
        return (Vector<double>.Build.Dense(state), Vector<double>.Build.Dense(outputs));
    }
}
