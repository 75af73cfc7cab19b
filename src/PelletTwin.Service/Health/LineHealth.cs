using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Health;

/// <summary>Whether a line's estimates are current, and made from all of its signals.</summary>
internal static class LineHealth
{
    public static HealthItem Of(LineRunner runner, ServiceConfig config, DateTimeOffset now)
    {
        var (line, latest) = (runner.Line.Definition, runner.Line.Latest);
        List<string> problems = [];
        foreach (var (index, signal) in line.Signals.Index())
        {
            var problem = runner.Clock.SkewOf(index) switch
            {
                _ when config.SubscriptionOf(line, index) is null => "has no 'source' and 'address' in the config.",
                _ when latest?.Signals[index] is double.NaN => "has no good value.",
                { Ticks: not 0 } skew => $"its time stamps are {Wording.Skew(skew)}, so the time of arrival is used. Set its device's clock.",
                _ => null,
            };
            problems.AddRange(problem is null ? [] : [$"{signal.Name}: {problem}"]);
        }

        var (status, detail) = (now - latest?.Time) switch
        {
            _ when line.Signals.Count == 0 => (HealthStatus.Ok, "It has no signals besides those of its press."),
            null => (HealthStatus.Degraded, "No samples have made an estimate yet."),
            { } age when age < -LineClock.Tolerance =>
                (HealthStatus.Down, $"This PC's clock is {Wording.Span(age)} before the last estimate. Estimates resume when it has passed that time."),
            { } age when age > LineClock.Tolerance + config.Timing.Grace + 2 * line.Step => (HealthStatus.Degraded,
                $"The latest estimate is {Wording.Span(age)} old. Unless a backlog is being read, set the device's clock or give its source 'timestamps: received'."),
            _ when problems.Count > 0 => (HealthStatus.Degraded, "Not every signal is in order."),
            _ => (HealthStatus.Ok, $"Estimates are current. The line is {latest!.State.ToKebabCase()}."),
        };
        return new HealthItem(line.Id, status, detail)
        {
            Problems = problems,
            Counts = Enum.GetValues<SampleOutcome>().ToDictionary(outcome => outcome.ToKebabCase(), runner.Count),
        };
    }
}
