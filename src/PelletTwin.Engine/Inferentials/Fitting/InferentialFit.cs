using MathNet.Numerics.Statistics;

namespace PelletTwin.Engine.Inferentials.Fitting;

/// <param name="Model">Null when the history cannot give one. The last warning then says why.</param>
/// <param name="HeldOut">Each lab result used, predicted by a model that was not fitted to it.</param>
/// <param name="Warnings">Complete sentences.</param>
internal sealed record InferentialFit(InferentialModel? Model, IReadOnlyList<HeldOutResult> HeldOut, IReadOnlyList<string> Warnings)
{
    public double Rmse => RmseOf(result => result.Predicted);

    public double HoldLastRmse => RmseOf(result => result.LastResult);

    private double RmseOf(Func<HeldOutResult, double> prediction) =>
        HeldOut.Where(result => double.IsFinite(result.LastResult)).Select(result => prediction(result) - result.Result.Value).RootMeanSquare();
}
