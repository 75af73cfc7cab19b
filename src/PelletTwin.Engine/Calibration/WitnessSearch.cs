using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>Finds by least squares which downstream signals follow the dryer, and a first law for each. One behind a silo does not, and is left out.</summary>
internal static class WitnessSearch
{
    private const double LeastExplained = 0.3;
    private const int FewestBlocks = 200;

    // Pellets are sold by weight, so their weigher is the best kept instrument of the balance.
    private const double WeigherDoubt = 0.006;
    private const double TrialLag = 240;

    // Noise is smoothed away first, so that the share explained is a share of the signal's real movement.
    private const double SmoothingSeconds = 300;

    private static readonly double[] TrialDelays = [0, 120, 300, 600, 900, 1500, 2400];

    /// <summary>The parameters to fit, each with a value to start from, and the usual flow in kg/s.</summary>
    public static (IReadOnlyList<(ModelParameter Parameter, double Start)> Found, double Flow) Find(LineDefinition line, Block[] blocks, IReadOnlyList<double> corrections)
    {
        var (quality, blockSeconds) = (line.Unit!.Qualities[0], BlockBuilder.LengthAt(line.Step).TotalSeconds);
        var flow = blocks.Where(block => !float.IsNaN(block.Raw + block.Product)).Select(block => (double)block.Product).DefaultIfEmpty(0).Average();
        var load = Array.ConvertAll(blocks, block => float.IsNaN(block.Raw) ? double.NaN : block.Product / flow);
        var wetness = blocks.Select((block, i) => load[i] * (quality.FromScale(block.Raw + corrections[i]) - Witness.ReferenceMoisture)).ToArray();
        double[] Smooth(double[] series) => Follow(series, 0, SmoothingSeconds, blockSeconds);
        List<(ModelParameter, double)> found = [];
        foreach (var kind in Enum.GetValues<WitnessKind>())
        {
            var heard = Smooth(Array.ConvertAll(blocks, block => block.Witness(kind) > 0 ? block.Witness(kind) : double.NaN));
            var best = TrialDelays.Select(delay => (Delay: delay, Law: Regress(Smooth(Follow(load, delay, TrialLag, blockSeconds)), Smooth(Follow(wetness, delay, TrialLag, blockSeconds)), heard)))
                .MaxBy(trial => trial.Law.Explained);
            if (best.Law is { Explained: >= LeastExplained, Level: > 0, FlowShare: > 0.1 })
            {
                // A weigher that sees about all of the product pins down how much water the dryer removes, which its temperatures alone do not.
                var (law, balanced) = (WitnessParameters.Of(kind), flow * (1 - Witness.ReferenceMoisture) / (1 - line.PelletMoisture.Fraction));
                var level = kind == WitnessKind.Pellets && Math.Abs(best.Law.Level / balanced - 1) < 0.1
                    ? law.Level with { Default = balanced, Doubt = WeigherDoubt }
                    : law.Level with { Default = Math.Clamp(best.Law.Level, law.Level.Min, law.Level.Max) };
                found.AddRange([(level, best.Law.Level), (law.Delay, Math.Max(best.Delay, 30)), (law.MoistureSlope, best.Law.Slope)]);
                found.AddRange(new[] { law.FlowShare, law.Lag, law.Noise, law.BiasSpread }.Select(parameter => (parameter, parameter.Default)));
            }
        }

        return (found.Count > 0 ? [.. found, .. new[] { ErrorParameters.FlowScatter, ErrorParameters.FlowSpread }.Select(parameter => (parameter, parameter.Default))] : [], flow);
    }

    // A delay and a lag. After a gap it is NaN until the lag has settled again.
    private static double[] Follow(double[] series, double delay, double lag, double blockSeconds)
    {
        var (back, value, age) = ((int)Math.Round(delay / blockSeconds), 0.0, 0.0);
        var result = new double[series.Length];
        for (var i = 0; i < series.Length; i++)
        {
            var input = i >= back ? series[i - back] : double.NaN;
            (value, age) = double.IsNaN(input) ? (0, 0) : (age == 0 ? input : value + (input - value) * blockSeconds / (blockSeconds + lag), age + blockSeconds);
            result[i] = age > 3 * lag ? value : double.NaN;
        }

        return result;
    }

    private static (double Explained, double Level, double FlowShare, double Slope) Regress(double[] load, double[] wetness, double[] heard)
    {
        var rows = Enumerable.Range(0, heard.Length).Where(i => double.IsFinite(load[i] + wetness[i] + heard[i])).ToList();
        if (rows.Count < FewestBlocks)
        {
            return default;
        }

        var terms = Matrix<double>.Build.Dense(rows.Count, 3, (row, column) => column switch { 0 => 1, 1 => load[rows[row]] - 1, _ => wetness[rows[row]] });
        var target = Vector<double>.Build.Dense(rows.Count, row => heard[rows[row]]);
        var weights = (terms.TransposeThisAndMultiply(terms) + Matrix<double>.Build.DenseDiagonal(3, 1e-6 * rows.Count)).Solve(terms.TransposeThisAndMultiply(target));
        var explained = GoodnessOfFit.CoefficientOfDetermination(terms * weights, target);
        return double.IsFinite(explained) ? (explained, weights[0], weights[1] / weights[0], weights[2] / weights[0]) : default;
    }
}
