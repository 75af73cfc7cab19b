using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Calibration;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests;

/// <summary>A twin beside a simulated plant, with all that it has said.</summary>
internal sealed class TwinRun : ITwinObserver
{
    private readonly SimulatedLine plant;
    private readonly Dictionary<DateTimeOffset, Truth> truths = [];

    public TwinRun(SimulatedLine plant, LineCalibration? calibration = null, byte[]? checkpoint = null) =>
        (this.plant, Twin) = (plant, new LineTwin(plant.Line, calibration, this, checkpoint));

    public LineTwin Twin { get; }

    public List<LineEstimate> Estimates { get; } = [];

    public List<AlarmEvent> Alarms { get; } = [];

    public List<LabAssessment> Labs { get; } = [];

    /// <summary>Changes each sample on its way to the twin. Null drops it.</summary>
    public Func<Sample, Sample?> Spoil { get; init; } = sample => sample;

    public IEnumerable<AlarmEvent> Raised => Alarms.Where(alarm => alarm.IsRaised);

    /// <summary>Each estimate beside the truth, while the plant was in production.</summary>
    public IEnumerable<(LineEstimate Estimate, Truth Truth)> Running => Estimates.Select(estimate => (Estimate: estimate, Truth: truths[estimate.Time])).Where(pair => pair.Truth.IsRunning);

    public static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Where(double.IsFinite).Average(error => error * error));

    public double Error(EstimateColumn column) => Rms(Running.Select(pair => pair.Estimate[column] - pair.Truth.OutletMoisture));

    public TwinRun Feed(params IEnumerable<Snapshot> steps)
    {
        foreach (var step in steps)
        {
            truths[step.Time] = step.Truth;
            foreach (var sample in plant.Samples(step).Select(Spoil).OfType<Sample>())
            {
                Twin.Accept(sample);
            }

            foreach (var result in plant.Labs(step))
            {
                Twin.Accept(result);
            }

            Twin.AdvanceTo(step.Time);
        }

        return this;
    }

    public void OnEstimate(LineEstimate estimate) => Estimates.Add(estimate);

    public void OnAlarm(AlarmEvent alarm) => Alarms.Add(alarm);

    public void OnLab(string line, LabAssessment assessment) => Labs.Add(assessment);
}
