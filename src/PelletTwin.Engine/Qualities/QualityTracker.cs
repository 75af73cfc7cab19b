using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Qualities;

/// <summary>A quality now, on its scale: the model's word, that with the correction, that with the meter too, and the second's variance.</summary>
internal readonly record struct QualityEstimate(double Raw, double Predicted, double Estimated, double Variance)
{
    public const double BandDeviations = 1.96;

    public static QualityEstimate Unknown { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);

    public double HalfBand => BandDeviations * Math.Sqrt(Variance);
}

/// <summary>Turns the model's word on one quality into a prediction and an estimate, by lab results, witnesses and the inline meter.</summary>
internal sealed class QualityTracker
{
    private const double RejectionDeviations = 5, RejectionModelErrors = 2;

    // What each lost signal, and a start or a stop, adds to the band, as a share of the model error.
    private const double DoubtPerFault = 0.15;

    private readonly QualityDefinition definition;
    private readonly CorrectionFilter filter;
    private readonly TimeSpan step, blockLength;
    private readonly DriftWatch drift;
    private readonly LimitWatch limits;

    public QualityTracker(UnitQuality quality, QualityDefinition definition, TimeSpan step, ParameterValues values, AlarmBoard alarms, QualityMemory? saved)
    {
        (Quality, this.definition, this.step, blockLength) = (quality, definition, step, BlockBuilder.LengthAt(step));
        Law = ErrorLaw.Of(quality, definition, values);
        filter = new CorrectionFilter(Law, blockLength);
        Memory = saved ?? new QualityMemory { History = CorrectionHistory.Start(filter) };
        drift = new DriftWatch(Law, definition, alarms, Memory.Drift);
        limits = new LimitWatch(quality, definition.Limits, alarms);
    }

    public UnitQuality Quality { get; }

    public ErrorLaw Law { get; }

    public QualityMemory Memory { get; }

    private CorrectionHistory History => Memory.History;

    public void Observe(Frame frame, bool isRunning, in ModelReading reading, in Powers powers)
    {
        if (Memory.Builder.Add(frame.Time, blockLength, Quality, isRunning, reading, powers, frame[Quality.Meter]) is { } block)
        {
            var before = History.Now.Correction();
            History.Add(block, filter);
            KeepEstimate(before);
        }
    }

    /// <summary>Judges a result against what was predicted for its sample time, and then learns from it. It replaces any earlier one with that time.</summary>
    public LabAssessment Assess(LabResult result)
    {
        var labs = Memory.Labs;
        var wasKnown = labs.RemoveAll(lab => lab.Sampled == result.Sampled) > 0;
        labs.RemoveAll(lab => result.Sampled - lab.Sampled > 2 * CorrectionHistory.Reach);
        var (value, index) = (definition.LabUnit.ToSi(result.Value), History.Find(result.Sampled, blockLength));
        var block = index is { } found ? History.Blocks[found] : default(Block) with { Predicted = float.NaN };
        double InLabUnit(double deviations) => definition.LabUnit.FromSi(Quality.FromScale(block.Predicted + deviations * block.Spread));
        var (predicted, low, high) = (InLabUnit(0), InLabUnit(-QualityEstimate.BandDeviations), InLabUnit(QualityEstimate.BandDeviations));
        var unit = definition.LabUnit.Symbol;
        var finding = (double.IsFinite(result.Value) ? FormattableString.Invariant($"{Quality.Label}: the lab found {result.Value:G4} {unit}") : $"{Quality.Label}: the lab gave no number")
            + (index is null ? "." : FormattableString.Invariant($", where {low:0.0#} to {high:0.0#} {unit} was expected."));
        var verdict = result.IsWithdrawal ? LabVerdict.Withdrawn
            : !(value >= Quality.Min && value <= Quality.Max) ? LabVerdict.Rejected
            : index is null ? LabVerdict.NotUsed
            : Judge(result.Sampled, Quality.ToScale(value), block, wasKnown);

        if (index is { } place && (wasKnown || verdict == LabVerdict.Applied))
        {
            var before = History.Now.Correction();
            var together = labs.Where(lab => lab.IsApplied && (lab.Sampled - result.Sampled).Duration() <= blockLength && History.Find(lab.Sampled, blockLength) == place);
            History.SetLab(place, together.Select(lab => lab.Value).DefaultIfEmpty(double.NaN).Average(), filter);
            KeepEstimate(before);
        }

        return new LabAssessment(result, verdict, predicted, low, high, verdict switch
        {
            LabVerdict.Withdrawn => "Withdrawn.",
            LabVerdict.NotUsed => "There was no prediction at the sample time: the line was not running, or it is over a day ago.",
            LabVerdict.Rejected => $"{finding} That is implausible, so it was not used. Check the value and its sample time, or take another sample.",
            _ => finding,
        });
    }

    /// <summary>Judges the alarms, and gives the frame's values. <paramref name="faults"/> counts what makes the model less sure than usual.</summary>
    public QualityEstimate Conclude(Frame frame, bool isRunning, in ModelReading reading, int faults, bool isExplained)
    {
        var estimate = QualityEstimate.Unknown;
        var meter = Quality.ToScale(frame[Quality.Meter]);
        if (!double.IsNaN(reading.Value))
        {
            var (now, raw) = (History.Now, Quality.ToScale(reading.Value));
            var unabsorbed = Math.Max(0, reading.Variance / Math.Pow(Quality.SlopeAt(reading.Value), 2) - now.Absorbed);
            var variance = Math.Min(now.Variance() + unabsorbed + faults * Math.Pow(DoubtPerFault * Quality.ModelError, 2), Math.Pow(5 * Quality.ModelError, 2));
            var predicted = raw + now.Correction();
            if (Quality.Meter is not null)
            {
                Memory.Meter.Step(meter - predicted, variance, Quality.ModelError, step.TotalSeconds, drift.BlamesMeter);
            }

            estimate = new(raw, predicted, predicted + Memory.Meter.Error, variance);
        }

        drift.Check(frame.Time, step.TotalSeconds, isRunning, estimate, meter, History.Now.Mean[CorrectionState.LastingFlow], isExplained);

        // The drift alarm already says what a doubted meter reads.
        limits.Check(frame.Time, isRunning, Quality.FromScale(drift.DoubtsMeter ? estimate.Predicted : estimate.Estimated));
        return estimate;
    }

    // What the meter has shown stays true when the prediction moves.
    private void KeepEstimate(double correctionBefore) =>
        Memory.Meter.Error -= double.IsNaN(Memory.Meter.ErrorVariance) ? 0 : History.Now.Correction() - correctionBefore;

    // A far result is believed once the meter or the result before it says the same.
    private LabVerdict Judge(DateTimeOffset sampled, double value, in Block block, bool isCorrection)
    {
        var (surprise, deviation) = (value - block.Predicted, Math.Sqrt(block.Spread * block.Spread + Law.LabError * Law.LabError));
        var place = Memory.Labs.FindLastIndex(lab => lab.Sampled < sampled) + 1;
        var isSeconded = Math.Abs(value - block.Meter) < 0.4 * Math.Abs(surprise)
            || (place > 0 && Memory.Labs[place - 1] is var last && Math.Min(Math.Abs(last.Value - value), last.IsApplied ? double.MaxValue : Math.Abs(last.Surprise - surprise)) < 0.4 * Math.Abs(surprise));
        var isApplied = isSeconded || Math.Abs(surprise) <= Math.Max(RejectionDeviations * deviation, RejectionModelErrors * 0.75 * Quality.ModelError);
        Memory.Labs.Insert(place, new JudgedLab(sampled, value, surprise, isApplied));
        if (isApplied && !isCorrection)
        {
            Memory.Meter.Compare(block.Meter - value, 2 * Law.LabError * Law.LabError);
        }

        if (isApplied)
        {
            drift.TakeLab(value, block.Predicted, deviation, block.Meter, isCorrection);
        }

        return isApplied ? LabVerdict.Applied : LabVerdict.Rejected;
    }
}
