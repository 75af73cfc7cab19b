using MathNet.Numerics.Statistics;
using PelletTwin.Engine.Labs;

namespace PelletTwin.Engine.Inferentials.Fitting;

/// <summary>A lab result beside what was predicted for it, and the last result known when it was sampled (NaN if none).</summary>
internal sealed record HeldOutResult(LabResult Result, double Predicted, double LastResult);

/// <summary>Each fifth of a history as predicted by a model of the other four: what to expect of the model on new data.</summary>
internal sealed class HoldOut
{
    private const int Blocks = 5;
    private const double OutlyingDeviations = 7;

    private static readonly double[] BiasIntervals = [1, 2, 4, 8, 16, 32, 64];
    private static readonly double[] ScatterShares = [0.05, 0.2, 0.4, 0.6, 0.8];

    private readonly IReadOnlyList<TrainingRow> rows;
    private readonly double[] residuals;

    public HoldOut(IReadOnlyList<TrainingRow> rows, int inputs)
    {
        this.rows = rows;
        int BlockOf(int row) => row * Blocks / rows.Count;
        var models = Enumerable.Range(0, Blocks).AsParallel().AsOrdered().Select(block => RidgeEnsemble.Fit([.. rows.Where((_, row) => BlockOf(row) != block)], inputs)).ToList();
        residuals = [.. rows.Select((row, i) => models[BlockOf(i)].Residual(row))];
    }

    /// <summary>The rows, less those that are far from both the model and their neighbours in time.</summary>
    public List<TrainingRow> PlausibleRows()
    {
        double[] departures = [.. residuals.Select((residual, i) => Math.Abs(residual - residuals[Math.Max(0, i - 2)..Math.Min(residuals.Length, i + 3)].Median()))];
        var deviation = residuals.InterquartileRange() / 1.35;
        return [.. rows.Where((_, i) => deviation == 0 || departures[i] <= OutlyingDeviations * deviation)];
    }

    /// <summary>The error model under which the residuals are most likely.</summary>
    public ErrorModel FitErrors()
    {
        var deviation = Math.Max(residuals.RootMeanSquare(), 1e-6 * rows.Max(row => Math.Abs(row.Result.Value)));
        var interval = TrainingRow.UsualInterval(rows);
        return BiasIntervals.SelectMany(intervals => ScatterShares.Select(share => new ErrorModel(deviation, share, intervals * interval))).MinBy(Misfit)!;
    }

    /// <summary>Predictions with the lab correction as it would have stood: from results already reported.</summary>
    public IEnumerable<HeldOutResult> Predictions(ErrorModel errors)
    {
        var (bias, known) = (new BiasFilter(errors), 0);
        foreach (var (i, (result, _)) in rows.Index())
        {
            for (; known < i && rows[known].Result.Reported <= result.Sampled; known++)
            {
                bias.Learn(rows[known].Result.Sampled, residuals[known]);
            }

            yield return new HeldOutResult(result, result.Value - residuals[i] + bias.At(result.Sampled).Mean, known == 0 ? double.NaN : rows[known - 1].Result.Value);
        }
    }

    private double Misfit(ErrorModel errors)
    {
        var (bias, misfit) = (new BiasFilter(errors), 0.0);
        foreach (var (row, residual) in rows.Zip(residuals))
        {
            var (mean, variance) = bias.At(row.Result.Sampled);
            misfit += Math.Log(variance) + ((residual - mean) * (residual - mean) / variance);
            bias.Learn(row.Result.Sampled, residual);
        }

        return misfit;
    }
}
