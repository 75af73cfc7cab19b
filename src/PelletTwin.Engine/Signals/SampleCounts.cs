namespace PelletTwin.Engine.Signals;

/// <summary>What became of one signal's samples.</summary>
internal sealed record SampleCounts
{
    public long Accepted { get; set; }

    public long Reordered { get; set; }

    public long Duplicate { get; set; }

    public long Late { get; set; }

    public long Overflow { get; set; }

    /// <summary>Samples whose quality was not good, or whose value was not a number.</summary>
    public long Bad { get; set; }

    /// <summary>Frames that had no new sample.</summary>
    public long MissingFrames { get; set; }

    /// <summary>Single-frame jumps that were passed over.</summary>
    public long Spikes { get; set; }

    public SampleOutcome Count(SampleOutcome outcome)
    {
        _ = outcome switch
        {
            SampleOutcome.Accepted => Accepted++,
            SampleOutcome.Reordered => Reordered++,
            SampleOutcome.Duplicate => Duplicate++,
            SampleOutcome.Late => Late++,
            _ => Overflow++,
        };
        return outcome;
    }
}
