using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>One run of a unit's filter over a recording: each quality's blocks, and how well the signals were explained.</summary>
internal sealed record ModelRun(Block[][] Blocks, Innovations Innovations, int Restarts)
{
    // Signals far outnumber lab results, and a model that explains them best need not predict the quality best.
    private const double SignalWeight = 0.008;

    // Just after a start the filter is still finding its feet, and a small change of a parameter can send it another way.
    private const double SettlingSeconds = 1800;

    public static ModelRun Of(LineDefinition line, FrameLog log, int frames, ParameterValues values)
    {
        var (unit, length) = (line.Unit!, BlockBuilder.LengthAt(line.Step));
        var (estimator, tracker, meters) = (new UnitEstimator(line, values), new StateTracker(), new PowerMeters(line));
        var qualities = unit.Qualities.Select(quality => (Quality: quality, Builder: new BlockBuilder(), Blocks: new List<Block>())).ToArray();
        var (filter, stride) = (estimator.Filter, (int)(length / line.Step));
        var innovations = new Innovations((frames / stride + 1) * filter.Innovations.Length);
        var (restarts, index) = (0, 0);
        foreach (var frame in log.Read(frames))
        {
            var state = tracker.Update(frame, unit, estimator.Seconds, estimator);
            var (powers, isRunning) = (meters.Read(frame), state == LineState.Running && tracker.SecondsInState >= SettlingSeconds);
            restarts += estimator.Step(frame, state) ? 1 : 0;
            for (var q = 0; q < qualities.Length; q++)
            {
                if (qualities[q].Builder.Add(frame.Time, length, qualities[q].Quality, isRunning, estimator.Reading(q), powers, frame[qualities[q].Quality.Meter]) is { } block)
                {
                    qualities[q].Blocks.Add(block);
                }
            }

            // One frame from each block, at a place that moves on, so that signals slower than the step are met too.
            for (var m = 0; m < filter.Innovations.Length && index % stride == index / stride % stride; m++)
            {
                innovations.Add(isRunning && estimator.HasEstimate ? filter.Innovations[m] : double.NaN, filter.InnovationVariances[m], SignalWeight);
            }

            index++;
        }

        return new ModelRun([.. qualities.Select(quality => quality.Blocks.ToArray())], innovations, restarts);
    }
}
