using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Twin;

/// <summary>Accuracy on simulated plants whose physics and parameters the twin is not told.</summary>
public sealed class SoftSensorTests
{
    [Theory]
    [InlineData("sawdust-gas")]
    [InlineData("chips-wood")]
    [InlineData("shavings-small")]
    public void ACalibratedTwinBeatsTheLastLabResultWithAnHonestBand(string name)
    {
        var plant = new SimulatedLine(name, withMeter: false);
        var steps = plant.Run(60, seed: 2, SimulatedLine.Event(EventKind.Stop, 20));
        var run = new TwinRun(plant, CalibratedPlants.Of(name).Calibration).Feed(steps);

        var last = double.NaN;
        var held = steps.Select(step => (last = step.Lab is { Values: [< 20 and var value, ..] } ? value : last) - (step.Truth.IsRunning ? step.Truth.OutletMoisture : double.NaN));
        Assert.InRange(run.Error(EstimateColumns.Predicted) / TwinRun.Rms(held), 0, 0.5);
        Assert.InRange(run.Running.Average(pair => pair.Truth.OutletMoisture >= pair.Estimate[EstimateColumns.Low] && pair.Truth.OutletMoisture <= pair.Estimate[EstimateColumns.High] ? 1.0 : 0), 0.88, 0.995);
        Assert.DoesNotContain(run.Raised, alarm => alarm.Alarm is not ("moisture-high" or "moisture-low" or "lab-sample-rejected" or "dryer-overtemperature"));
    }

    [Fact]
    public void TheMeterSharpensTheEstimateAndLeavesThePredictionAlone()
    {
        var (with, without) = (new SimulatedLine(), new SimulatedLine(withMeter: false));
        var steps = with.Run(12);
        var (metered, bare) = (new TwinRun(with).Feed(steps), new TwinRun(without).Feed(steps));

        Assert.Equal(bare.Estimates.Select(row => row[EstimateColumns.Predicted]), metered.Estimates.Select(row => row[EstimateColumns.Predicted]));
        Assert.InRange(metered.Error(EstimateColumns.Estimated), 0, 0.5 * metered.Error(EstimateColumns.Predicted));
    }

    [Fact]
    public void TheLineGoesThroughItsStatesAtAStopAndPredictsNothingWhileStopped()
    {
        var plant = new SimulatedLine();
        var rows = new TwinRun(plant).Feed(plant.Run(4, 1, SimulatedLine.Event(EventKind.Stop, 1))).Estimates;

        Assert.Equal(
            [LineState.Running, LineState.Stopping, LineState.Stopped, LineState.Starting, LineState.Running],
            rows.Where((row, i) => i == 0 || row.State != rows[i - 1].State).Select(row => row.State));
        Assert.All(rows.Where(row => row.State == LineState.Stopped), row => Assert.Equal(double.NaN, row[EstimateColumns.Predicted]));
    }

    [Theory]
    [InlineData("press.output", 0.06)]
    [InlineData("burner.fuel-flow", 0.06)]
    [InlineData("ambient.|dryer.fan-speed|dryer.drum-speed", 0.02)]
    public void EnergyPerTonneHoldsWithoutOptionalSignals(string absent, double tolerance)
    {
        var plant = new SimulatedLine(editConfig: config => string.Join('\n', config.Split('\n').Where(line => !absent.Split('|').Any(line.Contains))));
        var simulated = plant.Design.Start(new Scenario(SimulatedLine.Start, 1, []));
        var run = new TwinRun(plant).Feed(simulated.Run(TimeSpan.FromHours(12)));

        var totals = run.Twin.Describe().Totals;
        Assert.Equal(1, totals.Pellets / 1e3 / simulated.Totals["pellets_t"], tolerance);
        Assert.Equal(1, totals.Fuel.Ratio() / 1e3 / simulated.Totals["fuel_mj_per_t"], tolerance);
        Assert.Equal(1, totals.ElectricityRatio() / 3600 / simulated.Totals["electricity_kwh_per_t"], tolerance);
        Assert.InRange(run.Error(EstimateColumns.Predicted), 0, 1.5);
    }
}
