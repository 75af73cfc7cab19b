using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Alarms;

/// <summary>Which alarms mean nothing in which state of a line. Nothing is suppressed while the state is unknown.</summary>
/// <param name="whenStopped">Further alarms to suppress on a stopped line, such as stale signals where instruments are switched off.</param>
internal sealed class Suppression(IReadOnlyList<string> whenStopped)
{
    private static readonly HashSet<string> ProcessAlarms = [.. AlarmKinds.Common.Where(kind => kind.OnlyWhileRunning).Select(kind => kind.Name)];

    public static Suppression Read(Setting root) => new([.. (root.Optional("alarm-handling")?.Optional("suppress-when-stopped")?.Items() ?? []).Select(ReadName)]);

    public bool Applies(AlarmEvent alarm, LineState state) =>
        alarm.Priority != AlarmPriority.Critical
        && ((state is not (LineState.Running or LineState.Unknown) && ProcessAlarms.Contains(alarm.Alarm)) || (state == LineState.Stopped && whenStopped.Contains(alarm.Alarm)));

    private static string ReadName(Setting item) => item.Choice(AlarmKinds.Common, kind => kind.Name) is { Priority: not AlarmPriority.Critical } kind
        ? kind.Name
        : throw item.Error($"'{item.Text()}' is critical, and is never suppressed.");
}
