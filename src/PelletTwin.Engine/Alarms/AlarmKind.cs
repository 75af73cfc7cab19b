namespace PelletTwin.Engine.Alarms;

internal enum AlarmPriority
{
    Low,
    Medium,
    High,
    Critical,
}

/// <summary>A kind of alarm, with how long its condition must hold before it is raised, and be absent before it clears.</summary>
internal sealed record AlarmKind(string Name, AlarmPriority Priority, TimeSpan RaiseDelay, TimeSpan ClearDelay)
{
    /// <summary>It is about the process, so it is judged only while the line runs.</summary>
    public bool OnlyWhileRunning { get; init; } = true;
}

/// <summary>An alarm is raised or cleared. Line, alarm and signal together identify it, and at most one such is open.</summary>
/// <param name="Time">Of the frame.</param>
/// <param name="Line">The line's id.</param>
/// <param name="Alarm">The kind's name.</param>
/// <param name="Signal">The signal or quality concerned, or empty.</param>
/// <param name="IsRaised">False when it clears.</param>
/// <param name="Priority">The kind's priority.</param>
/// <param name="Message">What was seen, what was expected and what to check.</param>
internal sealed record AlarmEvent(DateTimeOffset Time, string Line, string Alarm, string Signal, bool IsRaised, AlarmPriority Priority, string Message);
