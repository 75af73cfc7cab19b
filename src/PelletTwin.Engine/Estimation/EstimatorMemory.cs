namespace PelletTwin.Engine.Estimation;

/// <summary>What a <see cref="UnitEstimator"/> keeps in a checkpoint.</summary>
internal sealed class EstimatorMemory
{
    /// <summary>The states and signals that the rest belongs to.</summary>
    public required string Shape { get; init; }

    public bool HasEstimate { get; set; }

    public double SecondsUntilRetry { get; set; }

    public required double[] State { get; set; }

    public required double[] Covariance { get; set; }

    public required double[] Outputs { get; set; }

    /// <summary>The learned states' means over the last minutes of running.</summary>
    public required double[] Learned { get; init; }

    public required double[] Inputs { get; init; }

    public required MeasuredSignal[] Measured { get; init; }

    /// <summary>A ring of what has left the model and not yet reached the sampling point.</summary>
    public required double[] Discharge { get; init; }

    public int DischargeHead { get; set; }
}
