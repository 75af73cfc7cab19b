using PelletTwin.Engine.Labs;

namespace PelletTwin.Storage.Labs;

/// <summary>A lab result as it is handed in, in the quality's lab unit. <paramref name="By"/> is a person, a file or a topic.</summary>
internal sealed record LabEntry(string Quality, DateTimeOffset Sampled, double Value, string By)
{
    public string Comment { get; init; } = "";

    public bool IsWithdrawal { get; init; }

    /// <summary>Null for now.</summary>
    public DateTimeOffset? Reported { get; init; }
}

/// <summary>The latest entry for one sample. It has no <paramref name="Assessment"/> until the twin's next step.</summary>
internal sealed record StoredLab(LabResult Result, string By, string Comment, bool IsCorrection, LabAssessment? Assessment);
