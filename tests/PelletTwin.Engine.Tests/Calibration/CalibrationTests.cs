using MathNet.Numerics.Distributions;
using PelletTwin.Engine.Calibration;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Units;
using PelletTwin.Engine.Units.DirectFired;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Calibration;

public sealed class CalibrationTests(ITestOutputHelper output)
{
    [Fact]
    public void ItRecoversTheParametersThatMadeTheData()
    {
        var line = new SimulatedLine(editConfig: config => config.Replace("discharge-delay: 60 s", "discharge-delay: 0 s", StringComparison.Ordinal)).Line;
        Dictionary<string, double> known = new() { ["residence-time"] = 700, ["outlet-probe-lag"] = 50, ["shell-heat-capacity"] = 25_000, ["residence-gas-exponent"] = 0.5 };
        var calibrator = new LineCalibrator(line, []);
        foreach (var sample in OwnModel(line, new ParameterValues(known)))
        {
            calibrator.Accept(sample);
        }

        var fitted = calibrator.Fit(cancellation: TestContext.Current.CancellationToken).Unit!.Fitted.Where(value => known.ContainsKey(value.Parameter.Name)).ToList();

        Assert.Equal(known.Count, fitted.Count);
        fitted.ForEach(value => output.WriteLine($"{value.Parameter.Name}: {value.Value:G3} ({value.Low:G3} to {value.High:G3}), true {known[value.Parameter.Name]}, default {value.Parameter.Default:G3}"));
        Assert.All(fitted, value =>
        {
            var (truth, parameter) = (known[value.Parameter.Name], value.Parameter);
            Assert.InRange(Math.Abs(parameter.ToScale(value.Value) - parameter.ToScale(truth)) / Math.Abs(parameter.ToScale(parameter.Default) - parameter.ToScale(truth)), 0, 0.35);
            Assert.InRange(truth, value.Low, value.High);
        });
    }

    [Fact]
    public void ItScoresItselfOnDataItDidNotFitAndSaysWhichInputNeverMoved()
    {
        var fit = CalibratedPlants.Of(PlantDesigns.DefaultName).Unit!;
        var held = Assert.Single(fit.HeldOut);

        Assert.All(held.Labs, lab => Assert.True(lab.Result.Sampled >= SimulatedLine.Start.AddHours(54)));
        Assert.True(held.Score.Rmse < held.Score.HoldLastRmse);
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("Drum speed (ST105) never moved", StringComparison.Ordinal));
    }

    [Fact]
    public void TooFewResultsGiveNoCalibrationAndAFewGiveAWarning()
    {
        var plant = new SimulatedLine(withMeter: false);

        var (none, few) = (plant.Calibrate(plant.Run(4), rounds: 1), plant.Calibrate(plant.Run(14), rounds: 1));

        Assert.Null(none.Calibration);
        Assert.Contains("at least 4 lab results", Assert.Single(none.Warnings), StringComparison.Ordinal);
        Assert.NotNull(few.Calibration);
        Assert.Contains(few.Warnings, warning => warning.Contains("lab results could be used", StringComparison.Ordinal));
    }

    [Fact]
    public void AValueThatEndsAtItsBoundIsNamed()
    {
        // The config claims a perfect burner behind a fuel meter that reads a quarter too low.
        var plant = new SimulatedLine(editConfig: config => config
            .Replace("efficiency: 90 %", "efficiency: 100 %", StringComparison.Ordinal).Replace("tag: FT103,", "tag: FT103, scale: 0.75,", StringComparison.Ordinal));

        Assert.Contains(plant.Calibrate(plant.Run(14), rounds: 3).Warnings, warning => warning.StartsWith("'Burner efficiency' ended at its bound", StringComparison.Ordinal));
    }

    // Two days of the twin's own equations, with steps in heat, feed and fan, wandering feed moisture, and noise.
    private static IEnumerable<Sample> OwnModel(Engine.Plants.LineDefinition line, ParameterValues values)
    {
        var (unit, random) = ((DrumUnit)line.Unit!, new Random(1));
        var model = unit.Build(values);
        double[] inputs = [.. unit.Inputs.Select(input => input.Default)], state = new double[model.States.Count], outputs = new double[model.OutputCount];
        model.Guess(state, inputs, [.. line.Signals.Select(_ => double.NaN)]);
        model.Run(state, inputs, 3600, 10, outputs);
        var (usual, aim) = (state.ToArray(), state.ToArray());
        for (var step = 0; step < 48 * 360; step++)
        {
            foreach (var lever in new[] { DrumModel.InletTemperature, DrumModel.Feeder })
            {
                aim[lever] = random.Next(60) == 0 ? usual[lever] * random.Between(0.88, 1.12) : aim[lever];
                state[lever] += 0.2 * (aim[lever] - state[lever]);
            }

            inputs[DrumModel.FanSpeed] = random.Next(90) == 0 ? random.Between(0.68, 0.92) : inputs[DrumModel.FanSpeed];
            state[DrumModel.FeedMoisture] += 0.001 * (usual[DrumModel.FeedMoisture] - state[DrumModel.FeedMoisture]) + Normal.Sample(random, 0, 0.002);
            model.Step(state, inputs, 10, outputs);
            var readings = unit.Measurements.Select(measurement => (measurement.Signal, Value: outputs[measurement.Output] * Normal.Sample(random, 1, 0.002)))
                .Concat(unit.Inputs.Select((input, i) => (Signal: input.Signal!.Value, Value: inputs[i])))
                .Append((Signal: unit.Qualities[0].Meter!.Value, Value: outputs[UnitOutputs.OutletMoisture] + Normal.Sample(random, 0, 0.001)));
            foreach (var (signal, value) in readings)
            {
                yield return new Sample(signal, SimulatedLine.Start.AddSeconds(10 * step), line.Signals[signal].Unit.FromSi(value));
            }
        }
    }
}
