namespace PelletTwin.Simulator.Plants;

/// <summary>One step of a simulated plant.</summary>
/// <param name="Time">The end of the step.</param>
/// <param name="Readings">One for each tag, in the tag's unit: NaN where an instrument gives none, and empty while the data link is down.</param>
/// <param name="Truth">What no instrument shows.</param>
/// <param name="Lab">A lab result that is reported at this time.</param>
internal sealed record Snapshot(DateTimeOffset Time, IReadOnlyList<double> Readings, Truth Truth, LabSample? Lab);

/// <param name="IsRunning">In production, and settled since the last start.</param>
/// <param name="OutletMoisture">%wb, at the sampling point.</param>
/// <param name="FeedMoisture">%wb.</param>
/// <param name="Evaporation">t/h.</param>
internal sealed record Truth(bool IsRunning, double OutletMoisture, double FeedMoisture, double Evaporation)
{
    /// <summary>Further columns of <c>truth.csv</c>, the same ones at every step.</summary>
    public IReadOnlyList<(string Column, double Value)> Others { get; init; } = [];
}

internal sealed record LabSample(DateTimeOffset Sampled, DateTimeOffset Reported, IReadOnlyList<double> Values);
