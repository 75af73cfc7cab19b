using System.Text.Json;
using PelletTwin.Adapters.Mqtt.Payloads;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Plants;
using PelletTwin.Storage.Labs;

namespace PelletTwin.Service.Labs;

/// <summary>A lab result as JSON, such as <c>{"sampled": "2026-03-01T14:30:00Z", "value": 9.4}</c>.</summary>
internal static class LabMessage
{
    private const int LongestComment = 500;

    /// <summary>Throws <see cref="FormatException"/> with what to change.</summary>
    public static LabEntry Parse(string text, LineDefinition line, string by, DateTimeOffset received)
    {
        var fields = Fields(text);
        DateTimeOffset? Time(string name) => fields.TryGetValue(name, out var time) ? PayloadTime.Parse(time, line.TimeZone, received) : null;

        var isWithdrawal = fields.TryGetValue("withdrawn", out var flag) && PayloadNumber.Parse(flag) != 0;
        var quality = fields.GetValueOrDefault("quality")
            ?? (line.Qualities is [var only] ? only.Name : throw new FormatException($"give a 'quality': {string.Join(" or ", line.Qualities.Select(one => one.Name))}."));
        var sampled = Time("sampled") ?? Time("time") ?? throw new FormatException("give the time at which the sample was taken, as 'sampled'.");
        var value = isWithdrawal ? 0 : PayloadNumber.Parse(fields.GetValueOrDefault("value") ?? throw new FormatException("give the result as 'value'."));
        return new LabEntry(quality, sampled, value, by)
        {
            Reported = Time("reported"),
            IsWithdrawal = isWithdrawal,
            Comment = Printable.Line(fields.GetValueOrDefault("comment", ""), LongestComment),
        };
    }

    private static Dictionary<string, string> Fields(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true });
            return json.RootElement.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null)
                .ToDictionary(field => field.Name, field => field.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException($"it must be one JSON object with 'sampled' and 'value', but reads: {Printable.Line(text)}");
        }
    }
}
