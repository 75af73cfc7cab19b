namespace PelletTwin.Studies.Plants.Live;

/// <summary>A line, and the period for which it has results.</summary>
internal sealed record RecordedLine(string Id, DateTimeOffset Start, DateTimeOffset End);

/// <summary>What a line did in a period. A value that is not known is NaN.</summary>
/// <param name="Covered">The time for which there are results.</param>
/// <param name="Running">The part of it in which the line ran.</param>
/// <param name="Pellets">kg made.</param>
/// <param name="FeedMoisture">%wb, as a mean over the tonnes made.</param>
/// <param name="OutletMoisture">%wb, likewise.</param>
/// <param name="Fuel">J/kg on the lower heating value. This and the next three include what was used while idling.</param>
/// <param name="Mill">J/kg.</param>
/// <param name="Press">J/kg.</param>
/// <param name="Auxiliaries">J/kg.</param>
internal sealed record PeriodTotals(
    TimeSpan Covered, TimeSpan Running, double Pellets, double FeedMoisture, double OutletMoisture, double Fuel, double Mill, double Press, double Auxiliaries);

/// <summary>The twin's results, from a replay or from a live twin's store.</summary>
internal interface IPlantHistory : IDisposable
{
    IReadOnlyList<RecordedLine> Lines { get; }

    /// <summary>The period leaves out its start and includes its end, as a step does.</summary>
    PeriodTotals Totals(string line, DateTimeOffset start, DateTimeOffset end, CancellationToken cancellation);
}
