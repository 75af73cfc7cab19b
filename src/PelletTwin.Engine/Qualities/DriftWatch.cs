using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Units;
using static System.FormattableString;

namespace PelletTwin.Engine.Qualities;

/// <summary>One drift alarm for a quality, which names the cause that the meter, the lab and the mass balance point to.</summary>
internal sealed class DriftWatch(ErrorLaw law, QualityDefinition definition, AlarmBoard alarms, DriftMemory memory)
{
    private const double GapSeconds = 15 * 60;
    private const double MissDeviations = 2.5, GapDeviations = 3;
    private const double BalanceLimit = 0.025;

    private readonly UnitQuality quality = law.Quality;
    private readonly Alarm alarm = alarms.Get(law.Quality.IsOutletMoisture ? AlarmKinds.MoistureDrift : AlarmKinds.QualityDrift, law.Quality.Name);
    private readonly double limit = definition.DriftLimit ?? 0.65 * law.Quality.ModelError;
    private readonly Witness? weigher = Array.Find(law.Witnesses, witness => witness.Kind == WitnessKind.Pellets);
    private readonly Baseline balance = new(memory.Baselines, "balance", TimeSpan.FromMinutes(20));

    // With neither a meter nor a mass balance, the correction would absorb a fault unseen.
    private readonly Baseline correction = new(memory.Baselines, "correction", TimeSpan.FromMinutes(20));
    private readonly double correctionLimit = definition.DriftLimit ?? 1.5 * law.Quality.ModelError;

    public bool BlamesMeter => alarm.IsOpen && memory.Named == DriftCause.Meter;

    public bool DoubtsMeter => alarm.IsOpen && memory.Named is DriftCause.Meter or DriftCause.NotYetKnown;

    /// <summary>Takes an applied result, with the prediction, its deviation and the meter at its sample time.</summary>
    public void TakeLab(double lab, double predicted, double deviation, double meter, bool isCorrection)
    {
        var miss = lab - predicted;
        var side = Math.Abs(miss) > Math.Max(MissDeviations * deviation, 0.6 * limit) ? Math.Sign(miss) : 0;
        memory.Misses = side == Math.Sign(memory.Misses) ? memory.Misses + (isCorrection ? 0 : side) : side;
        (memory.LastLab, memory.LastPredicted) = (lab, predicted);
        if (Math.Abs(meter - predicted) > limit / 2 && Math.Sign(meter - predicted) == Math.Sign(memory.Gap))
        {
            memory.Verdict = Math.Abs(miss) < Math.Abs(lab - meter) ? DriftCause.Meter : DriftCause.Process;
        }
    }

    /// <summary><paramref name="flowError"/> is the share by which the weighed product exceeds the model's.</summary>
    public void Check(DateTimeOffset time, double seconds, bool isRunning, in QualityEstimate estimate, double meter, double flowError, bool isExplained)
    {
        if (!isRunning || double.IsNaN(estimate.Predicted))
        {
            alarm.IsDue(time, false);
            return;
        }

        memory.Gap += Math.Min(1, seconds / GapSeconds) * ((double.IsNaN(meter) ? 0 : meter - estimate.Predicted) - memory.Gap);
        memory.Verdict = Math.Abs(memory.Gap) < limit / 4 ? DriftCause.NotYetKnown : memory.Verdict;
        if (weigher is not null)
        {
            balance.Add(1 + flowError, seconds);
        }

        if (!quality.IsOutletMoisture && memory.LastLab != 0)
        {
            correction.Add(estimate.Predicted - estimate.Raw, seconds);
        }

        var slack = alarm.IsOpen ? 0.5 : 1;

        // The scale stretches dry product, but a meter's own error does not shrink there.
        var least = limit / Math.Min(1, quality.SlopeAt(quality.FromScale(estimate.Predicted + memory.Gap / 2)));
        var cause = Math.Abs(memory.Gap) > slack * Math.Max(least, definition.DriftLimit is null ? GapDeviations * Math.Sqrt(estimate.Variance) : 0) ? memory.Verdict
            : Math.Abs(balance.Ratio - 1) > slack * Math.Max(BalanceLimit, GapDeviations * (law.FlowSpread + weigher?.BiasSpread ?? 0)) ? DriftCause.Balance
            : Math.Abs(memory.Misses) >= 2 ? DriftCause.Lab
            : Math.Abs(correction.Recent - correction.Usual) > slack * correctionLimit ? DriftCause.Correction
            : DriftCause.None;
        var isNamed = alarm.IsOpen && memory.Named == DriftCause.NotYetKnown && cause is DriftCause.Meter or DriftCause.Process;
        if (alarm.IsDue(time, cause != DriftCause.None && (alarm.IsOpen || !isExplained)) || isNamed)
        {
            memory.Named = cause;
            alarm.Raise(time, Describe(cause, estimate.Predicted));
        }
    }

    private string Describe(DriftCause cause, double predicted)
    {
        string Show(double scaled) => quality.Show(quality.FromScale(scaled));
        var gap = $"The meter reads {Show(predicted + memory.Gap)}, but {Show(predicted)} is predicted.";
        return cause switch
        {
            DriftCause.Meter => $"{gap} The lab's {Show(memory.LastLab)} sides with the model, so the likely cause is the meter. Clean it, and check its calibration.",
            DriftCause.Process => $"{gap} The lab's {Show(memory.LastLab)} sides with the meter, so the likely cause is the process or a temperature probe. Check the feed and the outlet probe.",
            DriftCause.Lab => $"{quality.Label}: lab results keep missing the prediction, last with {Show(memory.LastLab)} against {Show(memory.LastPredicted)}. "
                + "The likely cause is the process or a temperature probe. Check the feed and the outlet probe.",
            DriftCause.Correction => $"{quality.Label}: lab results now show {Show(predicted)}, where signals like these used to give {Show(predicted - correction.Recent + correction.Usual)}. "
                + "The likely cause is other wood or a temperature probe. Check the feed and the probes.",
            DriftCause.Balance => Invariant($"Pellet output is {100 * Math.Abs(balance.Ratio - 1):F1} % {(balance.Ratio > 1 ? "above" : "below")} what the dryer's heat balance leaves, so its temperatures no longer tell the moisture. ")
                + "The likely cause is a temperature probe or a weigher. Check the outlet probe first.",
            _ => $"{gap} The cause is not yet known. Take a lab sample now: it will show which is right.",
        };
    }
}
