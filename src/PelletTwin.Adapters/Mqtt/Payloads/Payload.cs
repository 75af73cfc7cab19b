using System.Text;
using System.Text.Json;
using NodaTime;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.Mqtt.Payloads;

/// <summary>A message's bytes, decoded once for all the signals that read it. What cannot be decoded throws <see cref="FormatException"/>.</summary>
internal sealed class Payload(byte[] bytes, DateTimeOffset received, DateTimeZone zone) : IDisposable
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, MaxDepth = 32 };

    private JsonDocument? document;

    public DateTimeOffset Received => received;

    public DateTimeZone Zone => zone;

    /// <summary>Without a byte order mark, or the zeros that PLCs pad strings with.</summary>
    public string Text => field ??= System.Text.Unicode.Utf8.IsValid(bytes)
        ? Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0').Trim()
        : throw new FormatException("the message is binary, not UTF-8 text. For Sparkplug B, use a source of type sparkplug.");

    public bool IsJson => Text is ['{' or '[' or '"', ..];

    public JsonElement Json => (document ??= Parse()).RootElement;

    public void Dispose() => document?.Dispose();

    private JsonDocument Parse()
    {
        try
        {
            return JsonDocument.Parse(Text, Lenient);
        }
        catch (JsonException)
        {
            throw new FormatException($"the message is not valid JSON. It reads: {Printable.Line(Text)}");
        }
    }
}
