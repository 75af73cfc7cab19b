using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;
using PelletTwin.Simulator.Plants;
using PelletTwin.Testing;

namespace PelletTwin.Engine.Tests.Units;

/// <summary>An uncalibrated twin, from an example in <c>config/plants</c>, beside the simulated plant of the same name.</summary>
internal sealed class ExampleRun : ITwinObserver
{
    public static readonly DateTimeOffset Start = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    private readonly IPlantDesign design;
    private readonly List<Snapshot> steps = [];
    private readonly Dictionary<DateTimeOffset, LineEstimate> estimates = [];

    /// <summary>The config loses its lines that hold any of <paramref name="without"/>.</summary>
    public ExampleRun(string name, params string[] without)
    {
        (design, Line) = (PlantDesigns.Named(name), Read(name, text => string.Join('\n', text.Split('\n').Where(line => !without.Any(line.Contains)))));
        Twin = new LineTwin(Line, null, this);
    }

    public LineDefinition Line { get; }

    public LineTwin Twin { get; }

    public List<AlarmEvent> Raised { get; } = [];

    /// <summary>What the twin is told in place of a signal's or a lab test's value, by its name and the hours since the start.</summary>
    public Func<string, double, double, double> Falsify { get; init; } = (_, _, value) => value;

    public static LineDefinition Read(string name, Func<string, string>? edit = null)
    {
        var path = Repository.Path($"config/plants/{name}.yaml");
        return PlantReader.Read(SettingsFile.Parse((edit ?? (text => text))(File.ReadAllText(path)), path)).Lines[0];
    }

    public ExampleRun For(double hours, params EventKind[] events)
    {
        var places = Line.Signals.Select(signal => design.Tags.ToList().FindIndex(tag => tag.Name == signal.Tag)).ToList();
        foreach (var step in design.Start(Scenario.Spread(Start, TimeSpan.FromHours(hours), seed: 7, events)).Run(TimeSpan.FromHours(hours)))
        {
            var elapsed = (step.Time - Start).TotalHours;
            foreach (var (signal, place) in places.Index().Where(signal => step.Readings.Count > 0 && double.IsFinite(step.Readings[signal.Item])))
            {
                Twin.Accept(new Sample(signal, step.Time, Falsify(Line.Signals[signal].Name, elapsed, Math.Round(step.Readings[place], design.Tags[place].Decimals))));
            }

            foreach (var (test, value) in design.LabTests.Zip(step.Lab?.Values ?? []).Where(test => test.First.Signal is not null))
            {
                Twin.Accept(new LabResult(test.Signal!, step.Lab!.Sampled, step.Lab.Reported, Falsify(test.Signal!, elapsed, Math.Round(value, test.Decimals))));
            }

            Twin.AdvanceTo(step.Time);
            steps.Add(step);
        }

        return this;
    }

    /// <summary>The RMSE of the prediction while the plant runs, and that of holding the last lab result that was not mistyped.</summary>
    public (double Twin, double HoldLast) Errors(int quality = 0)
    {
        var (column, held) = (Line.Qualities[quality].Column, double.NaN);
        List<(double Twin, double Held)> errors = [];
        foreach (var step in steps)
        {
            var truth = Line.Unit!.Qualities[quality].IsOutletMoisture ? step.Truth.OutletMoisture : step.Truth.Others[quality].Value;
            held = step.Lab is { } lab && lab.Values[quality] < 3 * truth ? lab.Values[quality] : held;
            if (step.Truth.IsRunning && step.Readings.Count > 0 && !double.IsNaN(held) && estimates.TryGetValue(step.Time, out var estimate))
            {
                errors.Add((estimate[column] - truth, held - truth));
            }
        }

        var given = errors.FindAll(error => !double.IsNaN(error.Twin));
        Assert.True(given.Count > 0.99 * errors.Count, $"Only {given.Count} of {errors.Count} steps have a prediction.");
        return (Math.Sqrt(given.Average(error => error.Twin * error.Twin)), Math.Sqrt(given.Average(error => error.Held * error.Held)));
    }

    public void OnEstimate(LineEstimate estimate) => estimates[estimate.Time] = estimate;

    public void OnAlarm(AlarmEvent alarm) => Raised.AddRange(alarm.IsRaised ? [alarm] : []);

    public void OnLab(string line, LabAssessment assessment)
    {
    }
}
