namespace PelletTwin.Engine.Correction;

/// <summary>A <see cref="CorrectionFilter"/>'s state after one block.</summary>
internal sealed class CorrectionState
{
    /// <summary>
    /// The model's lasting and short-lived errors in the quality, their sum as it has reached the witnesses, the same two errors
    /// in the product flow, the meter's bias, and then a bias for each kind of witness.
    /// </summary>
    public const int Lasting = 0, Brief = 1, Seen = 2, LastingFlow = 3, BriefFlow = 4, MeterBias = 5, WitnessBias = 6, Size = 9;

    public long Ticks { get; set; }

    public double[] Mean { get; init; } = new double[Size];

    public double[] Covariance { get; init; } = new double[Size * Size];

    /// <summary>For each kind of witness, the flow and then the raw quality that have reached it.</summary>
    public double[] Arrived { get; init; } = new double[6];

    public double SecondsRunning { get; set; }

    /// <summary>The part of the unit filter's variance that the short-lived error has taken in.</summary>
    public double Absorbed { get; set; }

    /// <summary>The share of the doubt from the last shock that is still to be added.</summary>
    public double Unsettled { get; set; }

    /// <summary>How far the mill has lately moved the lasting error.</summary>
    public double MillPull { get; set; }

    /// <summary>The same for the other witnesses.</summary>
    public double OtherPull { get; set; }

    public double Correction() => Mean[Lasting] + Mean[Brief];

    public double Variance() => Covariance[Lasting * Size + Lasting] + Covariance[Brief * Size + Brief] + 2 * Covariance[Lasting * Size + Brief];

    /// <summary>Fades one error toward zero and renews it, so that left alone it keeps this variance.</summary>
    public void Renew(int index, double kept, double variance)
    {
        var covariance = Covariance;
        Mean[index] *= kept;
        for (var j = 0; j < Size; j++)
        {
            covariance[index * Size + j] *= kept;
            covariance[j * Size + index] *= kept;
        }

        covariance[index * Size + index] += variance * (1 - kept * kept);
    }

    public CorrectionState Copy() =>
        new() { Ticks = Ticks, Mean = [.. Mean], Covariance = [.. Covariance], Arrived = [.. Arrived], SecondsRunning = SecondsRunning, Absorbed = Absorbed, Unsettled = Unsettled, MillPull = MillPull, OtherPull = OtherPull };
}
