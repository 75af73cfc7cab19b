using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Plants;
using PelletTwin.Physics.Press;

namespace PelletTwin.Engine.Press;

/// <summary>A line's testing machine or briquetting press, as its config describes it.</summary>
internal sealed record PressDefinition(LineDefinition Line, PressKind Kind, PressSetup Setup, DriftLimits Density, DriftLimits FrictionShare)
{
    /// <summary>Its place in the config, and the signal that its alarms name.</summary>
    public string Name => $"press.{Plural}";

    public string Plural => Kind == PressKind.Test ? "tests" : "strokes";
}

/// <summary>What a <see cref="PressWatch"/> remembers. It is stored as JSON.</summary>
internal sealed class PressMemory
{
    /// <summary>The set-up under which the normal values were learned.</summary>
    public PressSetup? Setup { get; set; }

    public DriftMemory Density { get; init; } = new();

    public DriftMemory FrictionShare { get; init; } = new();

    public Dictionary<string, AlarmMemory> Alarms { get; init; } = [];
}

/// <summary>Raises a press's alarms when density or the friction share drifts. Like the twin, it has no clock and no I/O.</summary>
internal sealed class PressWatch
{
    private const double LeastDensityShare = 0.03;
    private const double LeastFrictionPoints = 0.05;

    private readonly PressDefinition press;
    private readonly Alarm densityAlarm;
    private readonly Alarm frictionAlarm;

    public PressWatch(PressDefinition press, PressMemory memory, Action<AlarmEvent> report)
    {
        (this.press, Memory) = (press, memory);
        Density = new PressDrift(press.Kind, press.Density, normal => LeastDensityShare * normal, memory.Density);
        FrictionShare = new PressDrift(press.Kind, press.FrictionShare, _ => LeastFrictionPoints, memory.FrictionShare);
        var board = new AlarmBoard(press.Line.Id, press.Line.AlarmTuning, report, memory.Alarms);
        (densityAlarm, frictionAlarm) = (board.Get(AlarmKinds.PressDensityDrift, press.Name), board.Get(AlarmKinds.PressFrictionDrift, press.Name));
    }

    public PressMemory Memory { get; }

    public PressDrift Density { get; }

    public PressDrift FrictionShare { get; }

    /// <summary>Takes a result, in place of an <paramref name="earlier"/> one if its file has grown.</summary>
    public void Add(PressResult result, DateTimeOffset now, PressResult? earlier = null)
    {
        if (Memory.Setup != press.Setup)
        {
            Relearn(now, "The die or the sample in the config has changed.");
        }

        if (earlier is not null)
        {
            Density.Withdraw(earlier.Density);
            FrictionShare.Withdraw(earlier.FrictionShare);
        }

        Density.Add(result.Density);
        FrictionShare.Add(result.FrictionShare);
        Judge(densityAlarm, Density.Reading, now, DensityMessage);
        Judge(frictionAlarm, FrictionShare.Reading, now, FrictionMessage);
    }

    /// <summary>Forgets what was normal, as after a change of die or material.</summary>
    public void Relearn(DateTimeOffset now, string why)
    {
        Memory.Setup = press.Setup;
        Density.Forget();
        FrictionShare.Forget();
        densityAlarm.Clear(now, why);
        frictionAlarm.Clear(now, why);
    }

    private static void Judge(Alarm alarm, DriftReading? reading, DateTimeOffset now, Func<DriftReading, string> message)
    {
        if (reading is not null && alarm.IsDue(now, reading.Excess() > (alarm.IsOpen ? 0.6 : 1)))
        {
            alarm.Raise(now, message(reading));
        }
    }

    private string DensityMessage(DriftReading seen) =>
        FormattableString.Invariant($"Density is {seen.Present:0} kg/m³ over the last {Density.Window} {press.Plural}; {seen.Normal:0} ± {seen.Tolerance:0} is normal. ")
        + (seen.Present < seen.Normal
            ? "Check for wetter or coarser material, a low ram pressure, or more than the usual mass in the die."
            : "Check for a high ram pressure, finer material, or less than the usual mass in the die.");

    private string FrictionMessage(DriftReading seen) =>
        FormattableString.Invariant($"Pushing out takes {100 * seen.Present:0.0} % of the work over the last {FrictionShare.Window} {press.Plural}; ")
        + FormattableString.Invariant($"{100 * seen.Normal:0.0} ± {100 * seen.Tolerance:0.0} is normal. ")
        + (seen.Present > seen.Normal ? "Check for a fouled, scored or cold die, and for material that is too dry." : "Check for a worn die, and for material that is too wet.");
}
