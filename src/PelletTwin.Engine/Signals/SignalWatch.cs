using PelletTwin.Engine.Alarms;
using static System.FormattableString;

namespace PelletTwin.Engine.Signals;

/// <summary>The alarms on a line's signals. Signals that fall silent together have one cause, and get one alarm.</summary>
internal sealed class SignalWatch(IReadOnlyList<SignalDefinition> signals, FrameAligner aligner, AlarmBoard alarms)
{
    private const int SignalsInAnOutage = 3;

    private readonly Alarm outage = alarms.Get(AlarmKinds.SignalStale);
    private readonly (Alarm Stale, Alarm Stuck, Alarm OutOfRange)[] each =
        [.. signals.Select(signal => (alarms.Get(AlarmKinds.SignalStale, signal.Name), alarms.Get(AlarmKinds.SignalStuck, signal.Name), alarms.Get(AlarmKinds.SignalOutOfRange, signal.Name)))];

    public void Check(Frame frame, bool isRunning)
    {
        var (time, lost) = (frame.Time, 0);
        for (var i = 0; i < each.Length; i++)
        {
            lost += IsLost(frame.Health[i]) && !each[i].Stale.IsOpen ? 1 : 0;
        }

        var isOutage = lost >= SignalsInAnOutage;
        if (outage.IsDue(time, isOutage))
        {
            var tags = signals.Where((_, i) => IsLost(frame.Health[i])).Select(signal => signal.Tag).ToList();
            outage.Raise(time, $"{tags.Count} of {signals.Count} signals have no good value: {string.Join(", ", tags)}. Check the PLC, the network and the broker.");
        }

        for (var i = 0; i < each.Length; i++)
        {
            var ((stale, stuck, outOfRange), health, signal) = (each[i], isRunning || signals[i].Kind?.NeedsProduct != true ? frame.Health[i] : SignalHealth.Good, signals[i]);
            if (stale.IsDue(time, IsLost(health) && (stale.IsOpen || !isOutage)))
            {
                var finding = health == SignalHealth.Bad ? "is marked bad by its source"
                    : aligner.StatusOf(i).LastSample is { } last ? Invariant($"has sent nothing for {(time - last).TotalMinutes:F0} min") : "has never sent a value";
                stale.Raise(time, $"{Name(signal)} {finding}. The twin carries on without it where it can. Check the instrument, its wiring and its address.");
            }

            if (stuck.IsDue(time, health == SignalHealth.Stuck))
            {
                stuck.Raise(time, Invariant($"{Name(signal)} has read exactly {Reading(i)} for {aligner.UnchangedFor(i).TotalMinutes:F0} min, though it usually moves. ")
                    + "The twin carries on without it where it can, but a controller may be acting on it. Check the instrument.");
            }

            if (outOfRange.IsDue(time, health == SignalHealth.OutOfRange))
            {
                outOfRange.Raise(time, $"{Name(signal)} reads {Reading(i)}, outside the believable {signal.Show(signal.Min)} to {signal.Show(signal.Max)}. Check the instrument, and its unit and scale in the config.");
            }
        }
    }

    private static bool IsLost(SignalHealth health) => health is SignalHealth.Stale or SignalHealth.Bad;

    private static string Name(SignalDefinition signal) => signal.Label == signal.Tag ? signal.Tag : $"{signal.Label} ({signal.Tag})";

    private string Reading(int signal) => signals[signal].Show(signals[signal].Unit.ToSi(aligner.StatusOf(signal).Value));
}
