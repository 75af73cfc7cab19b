using PelletTwin.Adapters.Mqtt;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sparkplug;

internal sealed class SparkplugSourceType : ISourceType
{
    public string Name => "sparkplug";

    public ISource Read(string name, Setting section) => new SparkplugSource(name, Name, section);
}

/// <summary>One metric. <paramref name="Node"/> and <paramref name="Owner"/> are as in <see cref="SparkplugTopic"/>.</summary>
internal sealed record MetricSignal(Subscription Subscription, string Node, string Owner, string Metric);

internal sealed record SparkplugOptions(TimeSpan Timeout, TimeSpan Repeat, bool RequestsRebirth, bool UsesSourceTimes);

/// <summary>Listens to Sparkplug B edge nodes. It is never their primary host, so they do not depend on it.</summary>
internal sealed class SparkplugSource(string name, string type, Setting section) : BrokerSource(name, type, MqttBroker.Read(section), section)
{
    private readonly List<MetricSignal> signals = [];
    private readonly bool requestsRebirth = section.Optional("request-rebirth")?.Flag() ?? true;
    private readonly bool usesSourceTimes = ReadUsesSourceTimes(section);

    // All of a node's devices, since they share its sequence numbers.
    protected override ILookup<string, Subscription> Filters => signals.ToLookup(signal => $"{SparkplugTopic.Of("+", signal.Node)}/#", signal => signal.Subscription);

    private SparkplugOptions Options => new(Endpoint.Timeout, Repeat, requestsRebirth, usesSourceTimes);

    public override Subscription Subscribe(Setting signal)
    {
        var address = signal.Required("address");
        var (owner, parts) = (address.Text(), address.Text().Split('/'));
        if (parts.Length is not (2 or 3) || parts[0] == SparkplugTopic.Namespace || parts.Contains("") || owner.Any(c => c is '+' or '#' || char.IsControl(c)))
        {
            throw address.Error($"'{Printable.Line(owner)}' must be group/node or group/node/device, as in Plant/Gateway1/Dryer. The metric's name goes in 'metric'.");
        }

        var metric = signal.Required("metric").Text();
        signals.Add(new MetricSignal(new Subscription(Name, $"{owner} ({metric})"), $"{parts[0]}/{parts[1]}", owner, metric));
        return signals[^1].Subscription;
    }

    public override async Task<Listing> BrowseAsync(BrowseRequest request, SourceContext context, CancellationToken cancellation)
    {
        var survey = new MetricSurvey(request.Under, Options, cancellation);
        await ListenAsync($"{SparkplugTopic.Namespace}/#", request.Listen, survey.AddAsync, context, cancellation);
        return survey.Listing;
    }

    // A kept session would bring data whose aliases we no longer know.
    protected override MqttSession Session(SourceContext context) => new((context.IsTrial ? null : Broker.ClientId) ?? MqttBroker.NewClientId());

    protected override IMessageReader NewReader(SourceRun run, MqttConnection connection) => new SparkplugReader(run, connection, signals, Options);
}
