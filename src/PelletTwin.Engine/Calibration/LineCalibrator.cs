using PelletTwin.Engine.Inferentials;
using PelletTwin.Engine.Inferentials.Fitting;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Engine.Calibration;

/// <summary>What calibration found for a line. <paramref name="Unit"/> is null for a line without one.</summary>
internal sealed record LineFit(LineDefinition Line, UnitFit? Unit, IReadOnlyList<(InferentialDefinition Definition, InferentialFit Fit)> Inferentials)
{
    /// <summary>Null when nothing could be fitted.</summary>
    public LineCalibration? Calibration => Unit is { Fitted.Count: > 0 } || Inferentials.Any(each => each.Fit.Model is not null)
        ? new(Line.UnitType, Unit?.Values.Given ?? new Dictionary<string, double>(), Inferentials.Where(each => each.Fit.Model is not null).ToDictionary(each => each.Definition.Id, each => each.Fit.Model!))
        {
            Ranges = Unit?.Fitted.ToDictionary(each => each.Parameter.Name, each => new[] { each.Low, each.High }),
        }
        : null;

    public IEnumerable<string> Warnings => (Unit?.Warnings ?? []).Concat(Inferentials.SelectMany(each => each.Fit.Warnings));
}

/// <summary>Takes a line's recording sample by sample, in time order, and then fits its unit and its inferentials.</summary>
internal sealed class LineCalibrator
{
    public const int UsualRounds = 6;

    private const int MostFrames = 400_000;

    // Older data describes a plant that has since worn and been repaired, and would only make the fit slower.
    private static readonly TimeSpan LongestFit = TimeSpan.FromDays(14);

    private readonly LineDefinition line;
    private readonly IReadOnlyList<LabResult> results;
    private readonly FrameAligner aligner;
    private readonly StateTracker tracker = new();
    private readonly FrameLog log;
    private readonly InferentialFitter[] inferentials;
    private DateTimeOffset latest;

    public LineCalibrator(LineDefinition line, IEnumerable<LabResult> results)
    {
        (this.line, this.results) = (line, [.. results]);
        aligner = new FrameAligner(line.Signals, line.Step);
        log = new FrameLog(line.Signals.Count, line.Unit is null ? 1 : (int)Math.Min(MostFrames, LongestFit / line.Step));
        inferentials = [.. line.Inferentials.Select(definition => new InferentialFitter(definition, line.Step, this.results))];
    }

    public void Accept(in Sample sample)
    {
        if (sample.Time > latest)
        {
            CloseUntil((latest = sample.Time).AddTicks(-1));
        }

        aligner.Accept(sample);
    }

    /// <summary>Fewer <paramref name="rounds"/> are quicker and rougher. Progress runs from 0 to 1.</summary>
    public LineFit Fit(Action<double>? progress = null, int rounds = UsualRounds, CancellationToken cancellation = default)
    {
        CloseUntil(latest);
        var unit = line.Unit is null ? null : new UnitFitter(line, log, results).Fit(rounds, progress ?? (_ => { }), cancellation);
        return new LineFit(line, unit, [.. line.Inferentials.Zip(inferentials, (definition, fitter) => (definition, fitter.Fit()))]);
    }

    private void CloseUntil(DateTimeOffset time)
    {
        while (aligner.TryClose(time, tracker.State == LineState.Running))
        {
            var isRunning = tracker.Update(aligner.Frame, line.Unit, line.Step.TotalSeconds, null) == LineState.Running;
            log.Add(aligner.Frame);
            foreach (var fitter in inferentials)
            {
                fitter.Add(aligner.Frame, isRunning);
            }
        }
    }
}
