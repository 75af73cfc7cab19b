using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace PelletTwin.Physics.Press;

/// <summary>A nonlinear least-squares fit.</summary>
/// <param name="Values">The parameters.</param>
/// <param name="StandardErrors">Infinite where the data cannot tell the parameters apart.</param>
/// <param name="ResidualError">√(Σ residual² / (points − parameters)), so that more parameters earn no free advantage.</param>
internal sealed record CurveFit(double[] Values, double[] StandardErrors, double ResidualError)
{
    // The minimiser never returns once it meets a NaN, so a model's failures become large finite values.
    private const double Huge = 1e9;

    /// <summary>Needs more points than parameters. Null when the start or the result is not usable.</summary>
    public static CurveFit? Of(Func<IList<double>, double, double> model, double[] x, double[] y, double[] start)
    {
        if (!start.All(double.IsFinite))
        {
            return null;
        }

        var points = Vector<double>.Build.Dense(x);
        var observed = Vector<double>.Build.Dense(y);
        Vector<double> Predict(Vector<double> values, Vector<double> at) =>
            at.Map(point => model(values, point) is var value && Math.Abs(value) < Huge ? value : Huge, Zeros.Include);

        var objective = ObjectiveFunction.NonlinearModel(Predict, points, observed);
        var minimiser = new LevenbergMarquardtMinimizer(gradientTolerance: 1e-12, stepTolerance: 1e-10, maximumIterations: 200);
        var best = minimiser.FindMinimum(objective, Vector<double>.Build.Dense([.. start])).MinimizingPoint;
        var predicted = Predict(best, points);
        if (predicted.Maximum() >= Huge)
        {
            return null;
        }

        var error = (predicted - observed).L2Norm() / Math.Sqrt(x.Length - start.Length);
        return new CurveFit([.. best], StandardErrorsAt(best, values => Predict(values, points), error), error);
    }

    /// <summary>At most so many items, evenly spaced, with the first and the last among them.</summary>
    public static IReadOnlyList<T> Thin<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];

    // The covariance is s²·(JᵀJ)⁻¹.
    private static double[] StandardErrorsAt(Vector<double> best, Func<Vector<double>, Vector<double>> predict, double residualError)
    {
        var jacobian = Matrix<double>.Build.DenseOfColumnVectors(best.Select((value, index) =>
        {
            var step = Vector<double>.Build.Dense(best.Count, i => i == index ? 1e-6 * Math.Max(Math.Abs(value), 1e-3) : 0);
            return (predict(best + step) - predict(best - step)) / (2 * step[index]);
        }));
        var variances = jacobian.TransposeThisAndMultiply(jacobian).Inverse().Diagonal();
        return [.. variances.Select(variance => variance > 0 && double.IsFinite(variance) ? residualError * Math.Sqrt(variance) : double.PositiveInfinity)];
    }
}
