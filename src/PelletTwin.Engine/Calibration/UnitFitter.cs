using MathNet.Numerics.Statistics;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Units;
using static System.FormattableString;

namespace PelletTwin.Engine.Calibration;

/// <summary>Calibrates a line's unit on the first three quarters of a recording, tests that on the rest, and then refines it on the whole.</summary>
internal sealed class UnitFitter(LineDefinition line, FrameLog log, IReadOnlyList<LabResult> results)
{
    private const double FittedShare = 0.75;
    private const int FewestResults = 4, ResultsForWitnesses = 12, AmpleResults = 24, FewestMeterBlocks = 240;
    private const double LeastMovement = 0.005;

    // A fall in cost below this is within what chance gives.
    private const double SmallGain = 0.5;

    private readonly ProcessUnit unit = line.Unit!;
    private readonly TimeSpan blockLength = BlockBuilder.LengthAt(line.Step);

    /// <summary>Each of at most <paramref name="rounds"/> rounds, and a last one, runs the model once for each of its parameters.</summary>
    public UnitFit Fit(int rounds, Action<double> progress, CancellationToken cancellation)
    {
        var whole = ModelRun.Of(line, log, log.Count, ParameterValues.Defaults);
        var labs = unit.Qualities.Select((quality, q) => LabPlaces.Of(quality, line.Qualities[q], results, whole.Blocks[q], blockLength)).ToList();
        var (count, hasMeter) = (labs[0].ByBlock.Count, whole.Blocks[0].Count(block => !float.IsNaN(block.Raw + block.Meter)) >= FewestMeterBlocks);
        if (count < FewestResults && !hasMeter)
        {
            var problem = $"The {unit.Label.ToLowerInvariant()} was not calibrated. That takes at least {FewestResults} lab results of {unit.Qualities[0].Label.ToLowerInvariant()} "
                + $"sampled while the line ran, or four hours of an inline meter, and this recording has {count} such results.";
            return new UnitFit(ParameterValues.Defaults, [], [], count, [problem]);
        }

        var (split, correction) = ((int)(FittedShare * log.Count), new CorrectionRun(line, labs));
        var fit = new LikelihoodFit(line, log, correction, ModelRun.Of(line, log, split, ParameterValues.Defaults), split, cancellation);
        List<ModelParameter> sizes = [.. unit.Qualities.SelectMany((quality, q) => ErrorParameters.Of(quality, line.Qualities[q]).All())], ofErrors = [.. sizes];
        for (var round = 0; round < rounds; round++)
        {
            progress((round + 0.5) / (rounds + 2));

            // Witnesses are sought once the model is near enough to tell how they follow it.
            var seeksWitnesses = round == Math.Min(1, rounds - 1) && unit.Qualities[0].IsOutletMoisture && (hasMeter || count >= ResultsForWitnesses);
            ofErrors.AddRange(seeksWitnesses ? FindWitnesses(fit, correction) : []);
            for (var step = 0; step < (seeksWitnesses ? 4 : 1) && fit.Step(ofErrors) > SmallGain; step++)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (fit.Step([.. unit.Parameters, .. ofErrors]) < SmallGain && round > 1)
            {
                break;
            }
        }

        progress((rounds + 0.5) / (rounds + 2));
        var smooth = fit.Values;
        SetBand(fit, correction, sizes);
        var heldOut = HoldOut.Run(line, log, split, fit.Values, results);
        fit.Values = smooth;
        fit.Extend(log.Count);
        List<ModelParameter> all = [.. unit.Parameters, .. ofErrors];
        fit.Step(all);
        SetBand(fit, correction, sizes);
        var fitted = all.ConvertAll(parameter => Describe(parameter, fit));
        var values = fitted.Aggregate(fit.Values, (known, each) => known.With(each.Parameter, each.Value));
        return new UnitFit(values, fitted, heldOut, count, [.. Warnings(labs, fitted, heldOut, fit.Run.Restarts)]);
    }

    private static FittedValue Describe(ModelParameter parameter, LikelihoodFit fit)
    {
        var (value, doubt) = (fit.Values[parameter], 1.96 * fit.Doubts[parameter.Name]);
        return new FittedValue(parameter, value, parameter.FromScale(parameter.ToScale(value) - doubt), parameter.FromScale(parameter.ToScale(value) + doubt));
    }

    // The sizes of the errors are fitted last, on the filter as it runs live.
    private static void SetBand(LikelihoodFit fit, CorrectionRun correction, List<ModelParameter> sizes)
    {
        correction.Adapts = true;
        for (var step = 0; step < 3 && fit.Step(sizes) > SmallGain;)
        {
            step++;
        }

        correction.Adapts = false;
    }

    private IEnumerable<ModelParameter> FindWitnesses(LikelihoodFit fit, CorrectionRun correction)
    {
        var (found, flow) = WitnessSearch.Find(line, fit.Run.Blocks[0], correction.Corrections(fit.Run, fit.Values));
        foreach (var (parameter, start) in found)
        {
            fit.Set(WitnessParameters.Flow, flow);
            fit.Set(parameter, start);
        }

        return found.Select(each => each.Parameter);
    }

    private IEnumerable<string> Warnings(List<LabPlaces> labs, List<FittedValue> fitted, IReadOnlyList<HeldOutQuality> heldOut, int restarts)
    {
        foreach (var (quality, places) in line.Qualities.Zip(labs))
        {
            if (places.ByBlock.Count < AmpleResults)
            {
                yield return $"{quality.Label}: only {places.ByBlock.Count} lab results could be used. {AmpleResults} or more, over several days, give a fit that can be trusted.";
            }

            if (places.Rejected.Count > 0)
            {
                var first = places.Rejected.Take(5).Select(result => Invariant($"{result.Value} at {result.Sampled.UtcDateTime:yyyy-MM-dd HH:mm} UTC"));
                yield return $"{quality.Label}: left out as implausible: {string.Join(", ", first)}{(places.Rejected.Count > 5 ? $" and {places.Rejected.Count - 5} more" : "")}.";
            }
        }

        foreach (var signal in unit.Inputs.Select(input => input.Signal).OfType<int>().Union(unit.Measurements.Select(measurement => measurement.Signal)))
        {
            // The outer tenths are left out, since a stop moves every signal.
            var values = log.Read(log.Count).Select(frame => frame.Values[signal]).Where(double.IsFinite).Order().ToArray();
            if (values.Length == 0 || SortedArrayStatistics.Percentile(values, 90) - SortedArrayStatistics.Percentile(values, 10) <= LeastMovement * Math.Abs(SortedArrayStatistics.Median(values)))
            {
                yield return $"{line.Signals[signal].Label} ({line.Signals[signal].Tag}) {(values.Length == 0 ? "had no good value" : "never moved")}, so its effect rests on the physics alone.";
            }
        }

        foreach (var value in fitted.Where(value => value.IsAtBound && !value.Parameter.HasNaturalBounds && unit.Parameters.Contains(value.Parameter)))
        {
            yield return Invariant($"'{value.Parameter.Label}' ended at its bound of {value.Value:G4}. If the error is large too, check the config's sizes and units.");
        }

        foreach (var score in heldOut.Where(quality => quality.Score.Rmse > quality.Score.HoldLastRmse))
        {
            yield return $"{score.Quality.Label}: on data that it was not fitted to, the twin did worse than holding the last lab result. Check the tags, their units and the lab's sample times.";
        }

        if (restarts > 0)
        {
            yield return $"The model could not explain the signals {restarts} times, and started afresh. Check the signals' units and the unit's size.";
        }

        if (log.IsTruncated)
        {
            yield return Invariant($"The model was fitted to the end of the recording only, from {log.TimeAt(0).UtcDateTime:yyyy-MM-dd HH:mm} UTC.");
        }
    }
}
