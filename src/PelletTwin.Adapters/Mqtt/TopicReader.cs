using PelletTwin.Adapters.Mqtt.Payloads;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>Reads each message for the signals on its topic.</summary>
internal sealed class TopicReader(SourceRun run, ILookup<string, TopicSignal> signals, TimeSpan repeat) : IMessageReader
{
    private readonly HeldValues held = new(repeat);
    private readonly HashSet<Subscription> found = [];

    public Delivery Read(string topic, MqttArrival message)
    {
        // An empty message only clears a retained one.
        var wanted = message.Payload.Length == 0 ? [] : signals[topic].ToList();
        using var payload = new Payload(message.Payload, message.Received, run.Context.Zone);
        List<Reading> readings = [];
        List<TextReading> texts = [];
        var (isMalformed, isRecognised) = (false, wanted.Count == 0);
        foreach (var signal in wanted)
        {
            try
            {
                isRecognised |= signal.Format is { } format ? ReadValues(signal, format, payload, message, readings) : ReadText(signal, payload, message, texts);
            }
            catch (FormatException malformed)
            {
                isMalformed = true;
                run.Report(signal.Subscription, malformed.Message);
            }
        }

        if (isMalformed || !isRecognised)
        {
            run.Monitor.CountMalformed();
        }

        return run.NewDelivery(message.Received, readings) with { Texts = texts };
    }

    public Task<IReadOnlyList<Reading>> OnAliveAsync(DateTimeOffset now, CancellationToken cancellation) => Task.FromResult<IReadOnlyList<Reading>>(held.Due(now));

    private static bool ReadText(TopicSignal signal, Payload payload, MqttArrival message, List<TextReading> texts)
    {
        texts.Add(new TextReading(signal.Subscription, payload.Text, message.IsRetained));
        return true;
    }

    // False if the message has nothing at the signal's path. A gateway may send only the tags that changed.
    private bool ReadValues(TopicSignal signal, PayloadFormat format, Payload payload, MqttArrival message, List<Reading> readings)
    {
        var values = format.ValuesIn(payload);
        if (values.Count > 0)
        {
            found.Add(signal.Subscription);
        }
        else if (!found.Contains(signal.Subscription))
        {
            run.Report(signal.Subscription, $"the message has nothing at '{format.Value}'. It reads: {Printable.Line(payload.Text, 200)}");
        }

        readings.AddRange(values.Select(value => Accept(signal, value, message)).OfType<Reading>());
        return values.Count > 0 || format.Value is { SelectsFromList: true };
    }

    private Reading? Accept(TopicSignal signal, PayloadValue value, MqttArrival message)
    {
        var reading = new Reading(signal.Subscription, value.Number, value.Time, value.Quality);
        if (value.Complaint is not null)
        {
            run.Report(signal.Subscription, value.Complaint);
        }

        if (value.Time is { } time && !message.IsRetained)
        {
            run.Monitor.SetSkew(time - message.Received);
        }

        if (signal.IsHeld)
        {
            reading = message.IsRetained ? reading with { Time = null } : reading;
            held.Hold(reading, message.Received);
            return reading;
        }

        if (message.IsRetained && value.Time is null)
        {
            run.Report(signal.Subscription, FormattableString.Invariant(
                $"only a retained value ({value.Number:G6}) has arrived, which could be of any age. If its publisher sends only changes, add 'hold: true'."));
            return null;
        }

        return reading with { IsHistorical = message.IsRetained };
    }
}
