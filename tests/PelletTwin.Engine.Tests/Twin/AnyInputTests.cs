using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Twin;

public sealed class AnyInputTests
{
    private static readonly double[] Absurd = [0, -1, 1e-300, 1e300, -1e300, double.MaxValue, double.NaN, double.PositiveInfinity, 32767, -9999];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnyInputsGiveSaneNumbersOrNoneAndTheEstimateRecovers(int seed)
    {
        var (random, plant) = (new Random(seed), new SimulatedLine(withMeter: seed % 3 == 0));
        var (steps, from) = (plant.Run(7, seed), SimulatedLine.Start.AddHours(seed % 5 == 0 ? 0 : 1));
        var (until, calibration) = (from.AddMinutes(random.Between(10, 120)), seed % 2 == 0 ? CalibratedPlants.Of(PlantDesigns.DefaultName).Calibration : null);
        var faults = plant.Line.Signals.Select(signal => Fault(signal, random)).ToList();
        var run = new TwinRun(plant, calibration) { Spoil = sample => sample.Time >= from && sample.Time < until ? faults[sample.Signal](sample) : sample };
        run.Twin.Accept(new LabResult("dryer.outlet-moisture", from.AddMinutes(5), until, Absurd[seed % Absurd.Length]));

        foreach (var part in steps.Chunk(180))
        {
            Assert.DoesNotContain("NaN", run.Feed(part).Twin.Describe().Advice?.Summary ?? "", StringComparison.Ordinal);
        }

        Assert.DoesNotContain(run.Estimates.SelectMany(row => row.Values), double.IsInfinity);
        Assert.DoesNotContain(run.Alarms, alarm => alarm.Message.Contains("NaN", StringComparison.Ordinal));
        Assert.All(run.Estimates.Where(row => !double.IsNaN(row[EstimateColumns.Predicted])), row =>
        {
            Assert.InRange(row[EstimateColumns.Predicted], row[EstimateColumns.Low], row[EstimateColumns.High]);
            Assert.All([row[EstimateColumns.Low], row[EstimateColumns.High], row[EstimateColumns.Estimated], row[EstimateColumns.Forecast]], value => Assert.InRange(value, 0, 95));
        });
        var (spoiled, clean) = (run.Estimates[^1], new TwinRun(plant, calibration).Feed(steps).Estimates[^1]);
        Assert.Equal(LineState.Running, spoiled.State);
        Assert.Equal(clean[EstimateColumns.Predicted], spoiled[EstimateColumns.Predicted], 1.0);
    }

    private static Func<Sample, Sample?> Fault(SignalDefinition signal, Random random)
    {
        double Believable() => signal.Unit.FromSi(random.Between(signal.Min, signal.Max));
        var (held, factor) = (Believable(), Math.Exp(random.Between(-3, 3)));
        return random.Next(9) switch
        {
            0 => _ => null,
            1 => sample => sample with { Value = Absurd[random.Next(Absurd.Length)] },
            2 => sample => sample with { Value = Believable() },
            3 => sample => sample with { Value = held },
            4 => sample => sample with { Value = sample.Value * factor },
            5 => sample => sample with { Value = 0 },
            _ => sample => sample,
        };
    }
}
