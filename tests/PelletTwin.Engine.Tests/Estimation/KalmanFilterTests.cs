using PelletTwin.Engine.Units;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Estimation;

public sealed class KalmanFilterTests
{
    [Fact]
    public void GivesTheTextbookFiltersAnswerThroughJumpsAndMissingValues()
    {
        var signals = new FilterCase(TimeSpan.FromHours(2), [SimulatedLine.Event(EventKind.WetFeed, 0.3), SimulatedLine.Event(EventKind.FeedPause, 1)]);
        var (tuned, textbook) = signals.Filters();
        foreach (var (step, (inputs, measured)) in signals.Steps.Index())
        {
            measured[step % measured.Length] = step % 7 == 0 ? double.NaN : measured[step % measured.Length];
            Assert.True(tuned.Step(inputs, measured, signals.Noise, isLearning: true));
            textbook.Step(inputs, measured, signals.Noise);
            Assert.Equal(textbook.Outputs[UnitOutputs.OutletMoisture], tuned.Outputs[UnitOutputs.OutletMoisture], 1e-6);
        }

        Assert.All(tuned.State.Index(), state =>
        {
            var variance = textbook.Covariance[state.Index, state.Index];
            Assert.Equal(textbook.State[state.Index], state.Item, 1e-4 * Math.Sqrt(variance));
            Assert.Equal(variance, tuned.Covariance[state.Index, state.Index], 1e-4 * variance);
        });
    }

    [Fact]
    public void AStepAllocatesNothing()
    {
        var signals = new FilterCase(TimeSpan.FromMinutes(20), []);
        var filter = signals.Filters().Tuned;
        filter.Step(signals.Steps[0].Inputs, signals.Steps[0].Measured, signals.Noise, isLearning: true);

        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var (inputs, measured) in signals.Steps)
        {
            filter.Step(inputs, measured, signals.Noise, isLearning: true);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
