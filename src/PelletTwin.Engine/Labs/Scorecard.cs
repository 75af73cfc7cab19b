namespace PelletTwin.Engine.Labs;

/// <summary>How the twin did against the latest lab results of one quality, in the lab unit. Errors are NaN until there are results.</summary>
/// <param name="Quality">The quality's name.</param>
/// <param name="Results">How many applied results are counted.</param>
/// <param name="Rmse">Of the prediction.</param>
/// <param name="Bias">Mean of prediction minus lab.</param>
/// <param name="HoldLastRmse">Of holding the previous lab result.</param>
/// <param name="ShareInBand">Share of results inside the 95 % band, which does not allow for the lab's own error.</param>
internal sealed record Scorecard(string Quality, int Results, double Rmse, double Bias, double HoldLastRmse, double ShareInBand)
{
    /// <summary>Scores applied results, given in the order of their sample times.</summary>
    public static Scorecard Of(string quality, IReadOnlyList<LabAssessment> applied)
    {
        static double Mean(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();
        static double RootMeanSquare(IEnumerable<double> errors) => Math.Sqrt(Mean(errors.Select(error => error * error)));

        var errors = applied.Select(lab => lab.Predicted - lab.Result.Value).ToList();
        return new Scorecard(
            quality,
            applied.Count,
            RootMeanSquare(errors),
            Mean(errors),
            RootMeanSquare(applied.Zip(applied.Skip(1), (before, after) => before.Result.Value - after.Result.Value)),
            Mean(applied.Select(lab => lab.Result.Value >= lab.Low && lab.Result.Value <= lab.High ? 1.0 : 0.0)));
    }
}
