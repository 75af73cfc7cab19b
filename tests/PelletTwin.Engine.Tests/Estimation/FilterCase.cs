using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Units;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Estimation;

/// <summary>A simulated dryer's signals in the form that a filter takes.</summary>
internal sealed class FilterCase
{
    private readonly ProcessUnit unit;
    private readonly double[] first;

    public FilterCase(TimeSpan duration, PlantEvent[] events)
    {
        var plant = new SimulatedLine();
        var frames = plant.Run(duration.TotalHours, 1, events).ConvertAll(step => plant.Samples(step).Select(sample => plant.Line.Signals[sample.Signal].ToSi(sample.Value)).ToArray());
        (unit, first) = (plant.Line.Unit!, frames[0]);
        Steps = frames.ConvertAll(frame => (unit.Inputs.Select(input => frame[input.Signal!.Value]).ToArray(), unit.Measurements.Select(measurement => frame[measurement.Signal]).ToArray()));
        Noise = [.. unit.Measurements.Select(measurement => Math.Pow(0.01 * first[measurement.Signal], 2))];
    }

    public List<(double[] Inputs, double[] Measured)> Steps { get; }

    public double[] Noise { get; }

    /// <summary>Both from the same first guess.</summary>
    public (KalmanFilter Tuned, TextbookFilter Textbook) Filters()
    {
        var model = unit.Build(ParameterValues.Defaults);
        var tuned = new KalmanFilter(model, unit.Measurements, [UnitOutputs.OutletMoisture], Scenario.StepSeconds);
        tuned.Reset(Steps[0].Inputs, first);
        return (tuned, new TextbookFilter(model, unit.Measurements, tuned.State, Scenario.StepSeconds));
    }
}
