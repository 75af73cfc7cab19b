namespace PelletTwin.Engine.Inferentials;

/// <summary>What an <see cref="Inferential"/> keeps in a checkpoint.</summary>
internal sealed class InferentialMemory
{
    /// <summary>Identifies the model that the rest belongs to.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>One for each input, of its departure from its mean.</summary>
    public required LagLadder[] Ladders { get; init; }

    /// <summary>The regression's past values, before any lab correction.</summary>
    public ValueTrail Trail { get; init; } = new();

    /// <summary>The latest lab results, in the order of their sample times.</summary>
    public List<LabResidual> Residuals { get; init; } = [];
}

/// <summary>A lab result minus the regression's value at its sample time.</summary>
internal sealed record LabResidual(DateTimeOffset Sampled, double Value);
