namespace PelletTwin.Engine.Alarms;

internal sealed class AlarmMemory
{
    /// <summary>The event that raised it, while it is open.</summary>
    public AlarmEvent? Open { get; set; }

    /// <summary>Since when the condition has disagreed with the alarm's state.</summary>
    public DateTimeOffset? PendingSince { get; set; }
}

/// <summary>One alarm of a line, with its delays. A caller makes a deadband by testing a looser condition while <see cref="IsOpen"/>.</summary>
internal sealed class Alarm(string line, AlarmKind kind, string signal, bool isEnabled, AlarmMemory memory, Action<AlarmEvent> report)
{
    public bool IsOpen => memory.Open is not null;

    /// <summary>The event that raised it, while it is open.</summary>
    public AlarmEvent? Opening => memory.Open;

    /// <summary>Call once a frame. Clears the alarm when that is due.</summary>
    /// <returns>True when the caller should now <see cref="Raise"/> it, so that a message is built only when needed.</returns>
    public bool IsDue(DateTimeOffset time, bool condition)
    {
        if ((condition && isEnabled) == IsOpen)
        {
            memory.PendingSince = null;
            return false;
        }

        memory.PendingSince ??= time;
        if (time - memory.PendingSince < (IsOpen ? kind.ClearDelay : kind.RaiseDelay))
        {
            return false;
        }

        var wasOpen = IsOpen;
        Clear(time, "Back to normal.");
        return !wasOpen;
    }

    /// <summary>Raises it at once. If it is open, the new message replaces the old by a clear and a raise.</summary>
    public void Raise(DateTimeOffset time, string message)
    {
        Clear(time, "Replaced by a newer finding.");
        if (isEnabled)
        {
            memory.Open = new AlarmEvent(time, line, kind.Name, signal, IsRaised: true, kind.Priority, message);
            report(memory.Open);
        }
    }

    /// <summary>Clears it at once, if it is open.</summary>
    public void Clear(DateTimeOffset time, string message)
    {
        memory.PendingSince = null;
        if (memory.Open is { } open)
        {
            memory.Open = null;
            report(open with { Time = time, IsRaised = false, Message = message });
        }
    }
}
