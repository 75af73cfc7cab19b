using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Twin;

public sealed class DeterminismTests
{
    private static readonly SimulatedLine Plant = new();

    private static readonly List<Snapshot> Steps =
        Plant.Run(12, 1, SimulatedLine.Event(EventKind.WetFeed, 1), SimulatedLine.Event(EventKind.Gap, 4), SimulatedLine.Event(EventKind.MeterDrift, 3), SimulatedLine.Event(EventKind.Stop, 8));

    [Fact]
    public void ARowUsesNothingThatWasReportedAfterItsTime()
    {
        var cut = new TwinRun(Plant).Feed(Steps.Take(Steps.Count / 2));

        // This twin is handed the whole future, lab results too, before it closes its first frame.
        var whole = new TwinRun(Plant);
        Steps.SelectMany(Plant.Samples).ToList().ForEach(sample => whole.Twin.Accept(sample));
        Steps.SelectMany(Plant.Labs).ToList().ForEach(whole.Twin.Accept);
        whole.Twin.AdvanceTo(Steps[^1].Time);

        Assert.NotEmpty(cut.Labs);
        AssertSame(cut.Estimates, whole.Estimates.Take(Steps.Count / 2));
        Assert.Equal(cut.Alarms, whole.Alarms.Where(alarm => alarm.Time <= cut.Estimates[^1].Time));
    }

    [Fact]
    public void ATwinResumedFromCheckpointsSaysExactlyWhatAnUnbrokenOneSays()
    {
        var calibration = CalibratedPlants.Of(PlantDesigns.DefaultName).Calibration;
        var whole = new TwinRun(Plant, calibration).Feed(Steps);

        List<TwinRun> parts = [];
        foreach (var part in Steps.Chunk(317))
        {
            parts.Add(new TwinRun(Plant, calibration, parts.LastOrDefault()?.Twin.Checkpoint()).Feed(part));
        }

        Assert.NotEmpty(whole.Alarms);
        Assert.All(parts, part => Assert.Empty(part.Twin.RestoreNotes));
        AssertSame(whole.Estimates, parts.SelectMany(part => part.Estimates));
        Assert.Equal(whole.Alarms, parts.SelectMany(part => part.Alarms));
    }

    [Fact]
    public void AChangedDryerStartsItsModelAfreshAndKeepsItsTotals()
    {
        var before = new TwinRun(Plant).Feed(Steps.Take(360)).Twin;
        var longer = new SimulatedLine(editConfig: config => config.Replace("length: 14 m", "length: 15 m", StringComparison.Ordinal));

        var after = new TwinRun(longer, checkpoint: before.Checkpoint()).Twin;

        Assert.Contains("starts afresh", Assert.Single(after.RestoreNotes), StringComparison.Ordinal);
        Assert.Equal(before.Describe().Totals, after.Describe().Totals);
    }

    private static void AssertSame(IEnumerable<LineEstimate> expected, IEnumerable<LineEstimate> actual)
    {
        Assert.Equal(expected.Select(row => (row.Time, row.State)), actual.Select(row => (row.Time, row.State)));
        Assert.Equal(expected.SelectMany(row => row.Values).ToArray(), actual.SelectMany(row => row.Values).ToArray());
    }
}
