using PelletTwin.Engine.Calibration;

namespace PelletTwin.Service.Hosting;

internal sealed record ServiceOptions
{
    public PlantCalibration Calibration { get; init; } = PlantCalibration.None;

    /// <summary>The time at the plant. Only its present is asked for, so it may run fast. Timers and time-outs keep to the wall clock.</summary>
    public TimeProvider PlantClock { get; init; } = TimeProvider.System;

    /// <summary>Without this, nothing is logged.</summary>
    public Action<ILoggingBuilder>? Logging { get; init; }

    /// <summary>It is the whole process, so it answers to systemd or the Windows service manager if one of them started it.</summary>
    public bool OwnsProcess { get; init; }
}
