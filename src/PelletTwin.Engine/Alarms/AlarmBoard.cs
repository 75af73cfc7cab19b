namespace PelletTwin.Engine.Alarms;

/// <summary>A config's changes to one kind of alarm.</summary>
internal sealed record AlarmTuning(bool IsEnabled, TimeSpan? RaiseDelay, TimeSpan? ClearDelay, AlarmPriority? Priority);

/// <summary>Hands out a line's alarms, and keeps their state for the checkpoint.</summary>
internal sealed class AlarmBoard(string line, IReadOnlyDictionary<string, AlarmTuning> tuning, Action<AlarmEvent> report, Dictionary<string, AlarmMemory>? saved = null)
{
    private readonly Dictionary<string, Alarm> alarms = [];

    public Dictionary<string, AlarmMemory> Memory { get; } = saved ?? [];

    public IReadOnlyList<AlarmEvent> Open => [.. Memory.Values.Select(memory => memory.Open).OfType<AlarmEvent>().OrderBy(open => open.Time)];

    /// <summary>Call while the twin is being built, and keep the result.</summary>
    public Alarm Get(AlarmKind kind, string signal = "")
    {
        var key = $"{kind.Name}|{signal}";
        if (!alarms.TryGetValue(key, out var alarm))
        {
            var change = tuning.GetValueOrDefault(kind.Name);
            var tuned = kind with
            {
                RaiseDelay = change?.RaiseDelay ?? kind.RaiseDelay,
                ClearDelay = change?.ClearDelay ?? kind.ClearDelay,
                Priority = change?.Priority ?? kind.Priority,
            };
            Memory.TryAdd(key, new AlarmMemory());
            alarms[key] = alarm = new Alarm(line, tuned, signal, change?.IsEnabled ?? true, Memory[key], report);
        }

        return alarm;
    }

    /// <summary>Clears saved alarms that a changed config no longer has, and that nothing else would ever clear.</summary>
    public void ClearOrphans(DateTimeOffset time)
    {
        if (Memory.Count == alarms.Count)
        {
            return;
        }

        foreach (var key in Memory.Keys.Except(alarms.Keys).ToList())
        {
            if (Memory.Remove(key, out var orphan) && orphan.Open is { } open)
            {
                report(open with { Time = time, IsRaised = false, Message = "The configuration no longer has this alarm." });
            }
        }
    }
}
