using System.Text.Json;
using System.Text.RegularExpressions;
using NodaTime;
using PelletTwin.Adapters.Mqtt.Payloads;
using PelletTwin.Adapters.Sources;
using PelletTwin.Adapters.Sparkplug;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>Collects the numbers in a broker's messages, each with the keys that would read it.</summary>
internal sealed partial class TopicSurvey(DateTimeZone zone)
{
    private readonly SortedDictionary<string, FoundTag> tags = new(StringComparer.Ordinal);
    private bool hasSparkplug;

    public Listing Listing => new([.. tags.Values], hasSparkplug ? ["This broker also carries Sparkplug B. List that with --type sparkplug."] : []);

    public Task AddAsync(MqttArrival message)
    {
        var topic = message.Topic!;
        var isSparkplug = SparkplugTopic.Parse(topic) is not null;
        hasSparkplug |= isSparkplug;
        using var payload = new Payload(message.Payload, message.Received, zone);
        try
        {
            var numbers = isSparkplug ? [] : payload.IsJson ? NumbersIn(new JsonPlace(payload.Json), "") : [("", PayloadNumber.TryParse(payload.Text))];
            foreach (var (path, value) in numbers.Where(number => number.Value is not null).TakeWhile(_ => tags.Count <= BrowseRequest.MostTags))
            {
                var name = $"{topic}/{path}".TrimEnd('/');
                tags[name] = new FoundTag(name, value, path.Length == 0 ? [("address", topic)] : [("address", topic), ("path", path)]);
            }
        }
        catch (Exception unreadable) when (unreadable is FormatException or InvalidOperationException)
        {
            // A broker carries much that is not meant for us.
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<(string Path, double? Value)> NumbersIn(JsonPlace place, string path) => place.Element.ValueKind switch
    {
        JsonValueKind.Object when PayloadFormat.UsualValue(place) is { } value => NumbersIn(value, path),
        JsonValueKind.Object => place.Element.EnumerateObject()
            .Where(property => !PayloadFormat.IsTimeOrQuality(property.Name))
            .SelectMany(property => NumbersIn(new JsonPlace(property.Value), Word().IsMatch(property.Name) ? $"{path}.{property.Name}".TrimStart('.') : $"{path}['{property.Name}']")),
        JsonValueKind.Array => place.Items().SelectMany((item, i) => NumbersIn(item, $"{path}[{Selector(item) ?? $"{i}"}]")),
        _ => [(path, PayloadNumber.TryParse(place.Element.ToString()))],
    };

    // An item that names itself is found by that name, since its place in the list may change.
    private static string? Selector(JsonPlace item) => item.Child("id", "name", "tag") is { } name ? $"{name.Key}='{name.Element}'" : null;

    [GeneratedRegex(@"^[\w-]+$")]
    private static partial Regex Word();
}
