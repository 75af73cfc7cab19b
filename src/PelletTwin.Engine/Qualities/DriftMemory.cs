namespace PelletTwin.Engine.Qualities;

/// <summary>The numbers are stored, so they never change.</summary>
internal enum DriftCause
{
    None = 0,

    /// <summary>Meter and prediction disagree, and no lab result has taken a side.</summary>
    NotYetKnown = 1,

    /// <summary>The lab sides with the prediction.</summary>
    Meter = 2,

    /// <summary>The lab sides with the meter.</summary>
    Process = 3,

    /// <summary>Lab results keep missing the prediction.</summary>
    Lab = 4,

    /// <summary>The heat balance and the pellet weigher disagree about the water removed.</summary>
    Balance = 5,

    /// <summary>Lab results have pulled the prediction away from the model, by more than they used to.</summary>
    Correction = 6,
}

/// <summary>What a <see cref="DriftWatch"/> keeps in a checkpoint. Values are on the quality's scale.</summary>
internal sealed class DriftMemory
{
    /// <summary>Meter minus prediction, smoothed.</summary>
    public double Gap { get; set; }

    /// <summary>Whose side the last lab result took.</summary>
    public DriftCause Verdict { get; set; } = DriftCause.NotYetKnown;

    /// <summary>How many lab results in a row were above the prediction, or below it if negative.</summary>
    public int Misses { get; set; }

    public double LastLab { get; set; }

    public double LastPredicted { get; set; }

    /// <summary>The cause that the open alarm names.</summary>
    public DriftCause Named { get; set; }

    public Dictionary<string, double> Baselines { get; init; } = [];
}
