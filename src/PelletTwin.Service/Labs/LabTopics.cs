using System.Collections.Concurrent;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;
using PelletTwin.Service.Health;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Labs;

/// <summary>Lab results that arrive by MQTT. A retained one counts too, since it says when its sample was taken.</summary>
internal sealed partial class LabTopics(Dictionary<Subscription, LineDefinition> topics, ILogger<LabTopics> log) : IDeliveryHandler, IHealthSource
{
    private const int LongestProblem = 300;

    private readonly ConcurrentDictionary<Subscription, Tally> tallies = new(topics.Keys.ToDictionary(topic => topic, _ => new Tally(0, 0, null)));

    public void Take(Delivery delivery, Batch batch)
    {
        foreach (var (topic, text, _) in delivery.Texts)
        {
            if (!topics.TryGetValue(topic, out var line))
            {
                continue;
            }

            var tally = tallies[topic];
            try
            {
                batch.AddLabUnlessRepeated(batch.Line(line.Id), LabMessage.Parse(text, line, topic.ToString(), delivery.Received));
                tallies[topic] = tally with { Taken = tally.Taken + 1, Problem = null };
            }
            catch (Exception refusal) when (refusal is FormatException or InputException)
            {
                var problem = Printable.Line(refusal.Message, LongestProblem);
                tallies[topic] = tally with { Refused = tally.Refused + 1, Problem = problem };
                if (tally.Problem is null)
                {
                    LogRefused(topic.Address, problem);
                }
            }
        }
    }

    public IEnumerable<HealthItem> Check() =>
        from topic in topics
        let tally = tallies[topic.Key]
        select new HealthItem(
            topic.Key.ToString(),
            tally.Problem is null ? HealthStatus.Ok : HealthStatus.Degraded,
            tally.Problem is null ? $"Lab results for {topic.Value.Id}." : $"The last lab result was refused: {tally.Problem}")
        {
            Counts = new Dictionary<string, long> { ["taken"] = tally.Taken, ["refused"] = tally.Refused },
        };

    [LoggerMessage(LogLevel.Warning, "A lab result on {Topic} was refused: {Problem}")]
    private partial void LogRefused(string topic, string problem);

    private sealed record Tally(long Taken, long Refused, string? Problem);
}
