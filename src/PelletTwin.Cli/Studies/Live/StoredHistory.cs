using PelletTwin.Engine.Twin;
using PelletTwin.Storage;
using PelletTwin.Storage.Queries;
using PelletTwin.Studies.Plants.Live;

namespace PelletTwin.Cli.Studies.Live;

/// <summary>A twin's store, which may be in use.</summary>
internal sealed class StoredHistory(string directory) : IPlantHistory
{
    private readonly Database database = Database.OpenReadOnly(directory);

    // A period leaves out its start, so it starts just before the first step.
    public IReadOnlyList<RecordedLine> Lines => [.. new History(database).Lines().Select(line => new RecordedLine(line.Id, line.First.AddSeconds(-1), line.Last))];

    public PeriodTotals Totals(string line, DateTimeOffset start, DateTimeOffset end, CancellationToken cancellation)
    {
        var period = new History(database).Summary(line, start, end);
        return PlantHistory.Totals(
            period.Covered, period.Running, period.Energy, period.WeightedMean(EstimateColumns.FeedMoisture.Name), period.WeightedMean(EstimateColumns.Estimated.Name));
    }

    public void Dispose() => database.Dispose();
}
