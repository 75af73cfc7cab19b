using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Labs;

public sealed class LabResultTests
{
    private static readonly SimulatedLine Plant = new(withMeter: false);
    private static readonly List<Snapshot> Steps = Plant.Run(3).ConvertAll(step => step with { Lab = null });
    private static readonly TwinRun Untold = new TwinRun(Plant).Feed(Steps);
    private static readonly double Expected = Untold.Estimates[360][EstimateColumns.Predicted];

    [Fact]
    public void AResultAppliesAtItsSampleTimeHoweverLateItIsReported()
    {
        TwinRun soon = Told(Result(Expected + 1.5, reportedAfter: 10)), late = Told(Result(Expected + 1.5, reportedAfter: 100));

        Assert.Equal(Last(soon), Last(late));
        Assert.InRange(Last(late) - Last(Untold), 1, 2);
    }

    [Fact]
    public void AResultIsJudgedAgainstWhatWasPredictedBeforeIt()
    {
        var run = Told(Result(Expected + 1.5));

        Assert.Equal(Expected, Assert.Single(run.Labs).Predicted, 0.01);
        Assert.Equal(1.5, run.Twin.Describe().Scorecards[0].Rmse, 0.01);
    }

    [Theory]
    [InlineData(95)]
    [InlineData(0.095)]
    [InlineData(-3)]
    public void AMistypedResultIsRejectedAndReportedAndTeachesNothing(double value)
    {
        var run = Told(Result(value));

        Assert.Equal(LabVerdict.Rejected, Assert.Single(run.Labs).Verdict);
        Assert.Contains("was expected", Assert.Single(run.Raised, alarm => alarm.Alarm == "lab-sample-rejected").Message, StringComparison.Ordinal);
        Assert.Equal(Last(Untold), Last(run));
    }

    [Fact]
    public void ACorrectionReplacesAResultAndAWithdrawalUndoesIt()
    {
        Assert.Equal(Last(Told(Result(Expected - 1))), Last(Told(Result(Expected + 2), Result(Expected - 1, reportedAfter: 60))));
        Assert.Equal(Last(Untold), Last(Told(Result(Expected + 2), Result(0, reportedAfter: 60) with { IsWithdrawal = true })));
    }

    [Fact]
    public void AResultFromBeforeTheTwinRanIsNotUsed() =>
        Assert.Equal(LabVerdict.NotUsed, Assert.Single(Told(Result(10) with { Sampled = SimulatedLine.Start.AddHours(-2) }).Labs).Verdict);

    private static LabResult Result(double value, double reportedAfter = 30) => new("dryer.outlet-moisture", Steps[360].Time, Steps[360].Time.AddMinutes(reportedAfter), value);

    private static double Last(TwinRun run) => run.Estimates[^1][EstimateColumns.Predicted];

    private static TwinRun Told(params LabResult[] results)
    {
        var run = new TwinRun(Plant);
        Array.ForEach(results, run.Twin.Accept);
        return run.Feed(Steps);
    }
}
