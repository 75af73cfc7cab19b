using MathNet.Numerics.LinearAlgebra;

namespace PelletTwin.Physics.Torrefaction.Reactor;

/// <summary>
/// Solves x − g(x) = 0 for temperatures in °C, by Broyden's method. Unlike Math.NET's, it limits its steps, which the kink at a drying front needs,
/// and keeps its answer and Jacobian for the next, similar problem.
/// </summary>
internal sealed class QuasiNewton(double[] guess)
{
    private const int MostIterations = 60;
    private const double Nudge = 1e-4;
    private const double Tolerance = 1e-7;
    private const double LargestStep = 40;
    private const double Lowest = -50, Highest = 700;

    private Vector<double> point = Vector<double>.Build.DenseOfArray(guess);
    private Matrix<double>? inverse;

    public double[] Point => point.ToArray();

    /// <summary>On success, the last call of the function was at the solution.</summary>
    public bool TrySolve(Func<double[], double[]> mismatch)
    {
        Vector<double> At(Vector<double> x) => Vector<double>.Build.Dense(mismatch(x.AsArray()));
        var residual = At(point);
        for (var i = 0; i < MostIterations && double.IsFinite(residual.L1Norm()); i++)
        {
            if (residual.InfinityNorm() < Tolerance)
            {
                return true;
            }

            var isFresh = inverse is null;
            inverse ??= Jacobian(At, residual).Inverse();
            if (Descend(At, residual, isFresh ? 5 : 1) is { } better)
            {
                residual = better;
                continue;
            }

            // Where even a fresh Jacobian leads nowhere, plain substitution moves off the kink.
            inverse = null;
            for (var sweep = 0; isFresh && sweep < point.Count; sweep++)
            {
                point = Bounded(point - residual);
                residual = At(point);
            }
        }

        return false;
    }

    private Vector<double>? Descend(Func<Vector<double>, Vector<double>> at, Vector<double> residual, int tries)
    {
        var direction = -(inverse! * residual);
        for (var length = Math.Min(1, LargestStep / direction.InfinityNorm()); tries > 0 && length > 0; tries--, length /= 2)
        {
            var next = Bounded(point + length * direction);
            var reached = at(next);
            if (reached.L2Norm() < (1 - 0.05 * length) * residual.L2Norm())
            {
                var (step, predicted) = (next - point, inverse! * (reached - residual));
                inverse += ((step - predicted) / step.DotProduct(predicted)).OuterProduct(step * inverse);
                point = next;
                return reached;
            }
        }

        return null;
    }

    private Matrix<double> Jacobian(Func<Vector<double>, Vector<double>> at, Vector<double> residual) =>
        Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, point.Count).Select(column =>
        {
            var nudged = point.Clone();
            nudged[column] += Nudge;
            return (at(nudged) - residual) / Nudge;
        }));

    private static Vector<double> Bounded(Vector<double> x) => x.Map(value => Math.Clamp(value, Lowest, Highest), Zeros.Include);
}
