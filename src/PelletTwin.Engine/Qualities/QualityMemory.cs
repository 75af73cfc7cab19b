using PelletTwin.Engine.Correction;

namespace PelletTwin.Engine.Qualities;

/// <summary>What a <see cref="QualityTracker"/> keeps in a checkpoint.</summary>
internal sealed class QualityMemory
{
    public BlockBuilder Builder { get; init; } = new();

    public required CorrectionHistory History { get; init; }

    /// <summary>The plausible results within reach of the history, in the order of their sample times.</summary>
    public List<JudgedLab> Labs { get; init; } = [];

    public MeterFusion Meter { get; init; } = new();

    public DriftMemory Drift { get; init; } = new();
}

/// <summary>A lab result and its distance from the prediction, on the quality's scale.</summary>
internal sealed record JudgedLab(DateTimeOffset Sampled, double Value, double Surprise, bool IsApplied);
