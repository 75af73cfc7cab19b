using System.Text.Json;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Mqtt.Payloads;

/// <summary>One value in a message. <paramref name="Complaint"/> says why its quality is not good.</summary>
internal readonly record struct PayloadValue(double Number, DateTimeOffset? Time = null, Quality Quality = Quality.Good, string? Complaint = null);

/// <summary>Where a signal's value, time and quality are in a message. What is not configured is looked for under its usual names.</summary>
internal sealed record PayloadFormat(JsonPath? Value, JsonPath? TimePath, JsonPath? QualityPath, string? GoodQuality, bool UsesTimes)
{
    private static readonly string[] TimeKeys = ["time", "timestamp", "ts", "sourceTimestamp", "datetime"];
    private static readonly string[] QualityKeys = ["quality", "statusCode"];

    public static bool IsTimeOrQuality(string key) => TimeKeys.Concat(QualityKeys).Contains(key, StringComparer.OrdinalIgnoreCase);

    public static PayloadFormat Read(Setting signal, bool usesTimes)
    {
        JsonPath? Path(string key) => signal.Optional(key) is { } path ? JsonPath.Read(path) : null;
        return new PayloadFormat(Path("path"), Path("time-path"), Path("quality-path"), signal.Optional("good-quality")?.Text(), usesTimes);
    }

    public static JsonPlace? UsualValue(JsonPlace place) => place.Child("value", "val", "v");

    /// <summary>Empty if the message has nothing at the path. Throws <see cref="FormatException"/> if it cannot be read.</summary>
    public IReadOnlyList<PayloadValue> ValuesIn(Payload payload)
    {
        if (Value is null && !payload.IsJson)
        {
            return [new PayloadValue(PayloadNumber.Parse(payload.Text))];
        }

        try
        {
            var root = new JsonPlace(payload.Json);
            List<PayloadValue> values = [.. (Value?.Find(root) ?? [root]).SelectMany(Unwrap).Select(place => Describe(place, payload))];
            return values.Count > 1 && UsesTimes && values.Any(value => value.Time is null)
                ? throw new FormatException("the message holds several values and no time for each. Pick one with 'path', as in values[0].")
                : values;
        }
        catch (InvalidOperationException)
        {
            throw new FormatException("the message holds JSON text that is not valid Unicode.");
        }
    }

    private static IEnumerable<JsonPlace> Unwrap(JsonPlace place) => place.Element.ValueKind switch
    {
        JsonValueKind.Array => place.Items().SelectMany(Unwrap),
        JsonValueKind.Object => Unwrap(UsualValue(place) ?? throw new FormatException(
            $"the message has no 'value'. Say which key to read with 'path'. It reads: {Printable.Line(place.Element.GetRawText(), 200)}")),
        _ => [place],
    };

    // A lone t or q could be a temperature or a flow, so they count only beside a v.
    private static JsonPlace? Locate(JsonPlace value, JsonPath? path, string letter, string[] usualKeys)
    {
        if (path is not null)
        {
            return value.Nearest(around => around.Element.ValueKind == JsonValueKind.Object ? path.Find(around).FirstOrDefault() : null)
                ?? throw new FormatException($"the message has nothing at '{path}'.");
        }

        var found = (value.Key == "v" ? value.Parent?.Child(letter) : null) ?? value.Nearest(around => around.Child(usualKeys));
        var isItself = found?.Parent == value.Parent && string.Equals(found?.Key, value.Key, StringComparison.OrdinalIgnoreCase);
        return isItself || found?.Element.ValueKind == JsonValueKind.Null ? null : found;
    }

    private PayloadValue Describe(JsonPlace value, Payload payload)
    {
        var time = UsesTimes && Locate(value, TimePath, "t", TimeKeys) is { } stamp
            ? PayloadTime.Parse(stamp.Element.ToString(), payload.Zone, payload.Received)
            : (DateTimeOffset?)null;
        var mark = Locate(value, QualityPath, "q", QualityKeys);
        var quality = mark is null ? Quality.Good : PayloadQuality.Parse(mark, GoodQuality);
        if (quality == Quality.Good && value.Element.ValueKind != JsonValueKind.Null)
        {
            return new PayloadValue(PayloadNumber.Parse(value.Element.ToString()), time);
        }

        var number = PayloadNumber.TryParse(value.Element.ToString());
        var complaint = number is null
            ? "the publisher sends no value. Check the instrument."
            : $"the publisher gives its quality as '{Printable.Line(mark!.Element.ToString())}'. Check the instrument; if that means good, put it in 'good-quality'.";
        return new PayloadValue(number ?? double.NaN, time, number is null ? Quality.Bad : quality, complaint);
    }
}
