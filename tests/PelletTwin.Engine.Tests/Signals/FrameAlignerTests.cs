using PelletTwin.Engine.Signals;

namespace PelletTwin.Engine.Tests.Signals;

public sealed class FrameAlignerTests
{
    private static readonly DateTimeOffset Start = SimulatedLine.Start;
    private static readonly SignalDefinition Plain = new("probe", "TT1") { Min = 0, Max = 1000 };

    private FrameAligner aligner = Aligner(Plain);

    private SampleCounts Counts => aligner.StatusOf(0).Counts;

    [Fact]
    public void AFrameIsTheMeanOfItsStepInWhateverOrderItsSamplesCame()
    {
        Assert.Equal([SampleOutcome.Accepted, SampleOutcome.Reordered, SampleOutcome.Accepted], [Give(10, 4), Give(3, 2), Give(11, 100)]);

        Assert.Equal(3, CloseUntil(10).Values[0]);
        Assert.Equal((2, 1), (Counts.Accepted, Counts.Reordered));
    }

    [Fact]
    public void TheFirstOfTwoSamplesWithOneTimeStands()
    {
        Give(10, 4);
        Assert.Equal(SampleOutcome.Duplicate, Give(10, 9));
        Assert.Equal(4, CloseUntil(10).Values[0]);
        Assert.Equal(SampleOutcome.Duplicate, Give(10, 9));
        Assert.Equal(2, Counts.Duplicate);
    }

    [Fact]
    public void ALateSampleServesTheNextFrameOnlyIfItIsTheNewest()
    {
        Give(10, 4);
        CloseUntil(20);

        Assert.Equal([SampleOutcome.Late, SampleOutcome.Late], [Give(5, 100), Give(15, 6)]);
        Assert.Equal(6, CloseUntil(30).Values[0]);
        Assert.Equal(2, Counts.Late);
    }

    [Fact]
    public void AMissingValueIsHeldAndThenStaleButNeverZero()
    {
        Give(10, 4);

        Assert.Equal((4, false), (CloseUntil(130).Values[0], aligner.Frame.IsFresh[0]));
        Assert.Equal((double.NaN, SignalHealth.Stale), (CloseUntil(140).Values[0], aligner.Frame.Health[0]));
        Assert.Equal(13, Counts.MissingFrames);
    }

    [Fact]
    public void BadAndOutOfRangeValuesAreWithheld()
    {
        aligner.Accept(new Sample(0, Start.AddSeconds(10), 4, Quality.Uncertain));
        Give(20, 5000);

        Assert.Equal((double.NaN, SignalHealth.Bad), (CloseUntil(10).Values[0], aligner.Frame.Health[0]));
        Assert.Equal((double.NaN, SignalHealth.OutOfRange), (CloseUntil(20).Values[0], aligner.Frame.Health[0]));
    }

    [Fact]
    public void ASpikeIsPassedOverButAJumpThatLastsIsBelieved()
    {
        var seen = Follow([.. Wobble(100), 500, 80, 300, 301]);

        Assert.Equal([80.2, 80, 80, 301], seen[^4..]);
        Assert.Equal(2, Counts.Spikes);
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void ASignalThatStopsMovingIsStuckUnlessItMayBeConstant(bool mayBeConstant, bool isStuck)
    {
        aligner = Aligner(Plain with { MayBeConstant = mayBeConstant });
        Follow([.. Wobble(100), .. Enumerable.Repeat(80.0, 30)]);

        Assert.Equal(isStuck, aligner.Frame.Health[0] == SignalHealth.Stuck);
    }

    [Fact]
    public void ASignalThatNeverMovedIsNotStuck() => Assert.All(Follow([.. Enumerable.Repeat(8.75, 500)]), value => Assert.Equal(8.75, value));

    [Fact]
    public void ATotaliserGivesItsRateAcrossARolloverAndAReset()
    {
        aligner = Aligner(Plain with { Totaliser = new Totaliser(new("kg", 1), Rollover: 1000) });

        Assert.Equal([double.NaN, 2, 3, 1, 1, 4], Follow([960, 980, 10, 20, 0, 40]));
    }

    [Fact]
    public void AStrayDateYearsAheadGivesNoYearsOfFrames()
    {
        Give(10, 4);
        Give(3e8, 4);

        var frames = 0;
        while (aligner.TryClose(Start.AddSeconds(3e8), isRunning: true))
        {
            frames++;
        }

        Assert.Equal(8640 + 2, frames);
    }

    private static FrameAligner Aligner(SignalDefinition signal) => new([signal], TimeSpan.FromSeconds(10));

    private static IEnumerable<double> Wobble(int count) => Enumerable.Range(0, count).Select(i => i % 2 == 0 ? 79.8 : 80.2);

    private SampleOutcome Give(double second, double value) => aligner.Accept(new Sample(0, Start.AddSeconds(second), value));

    private List<double> Follow(double[] values) => [.. values.Select((value, i) =>
    {
        Give(10 * (i + 1), value);
        return CloseUntil(10 * (i + 1)).Values[0];
    })];

    private Frame CloseUntil(double second)
    {
        while (aligner.ClosedUntil != Start.AddSeconds(second))
        {
            Assert.True(aligner.TryClose(Start.AddSeconds(second), isRunning: true));
        }

        return aligner.Frame;
    }
}
