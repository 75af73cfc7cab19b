using System.Text.Json;
using NodaTime;
using PelletTwin.Adapters.Mqtt.Payloads;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Press;

namespace PelletTwin.Adapters.Press;

/// <summary>Where a block's samples are, and the factor that takes them to SI.</summary>
internal sealed record BlockChannel(string Key, double Factor, double Offset);

/// <summary>
/// Reads messages that each carry a stretch of a ram's samples, which is how a gateway keeps up with 1 kHz:
/// <c>{"time": "…", "interval_ms": 1, "load": […], "displacement": […]}</c>. The time is the first sample's.
/// </summary>
internal sealed class SampleBlocks(BlockChannel load, BlockChannel displacement, TimeSpan? interval, DateTimeZone zone)
{
    private static readonly TimeSpan MostDrift = TimeSpan.FromSeconds(5);

    private DateTimeOffset? following;

    /// <exception cref="FormatException">The message is not such a block.</exception>
    public List<RamSample> Read(string text, DateTimeOffset received)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return Read(document.RootElement, received);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new FormatException($"the message is not a JSON object with lists '{load.Key}' and '{displacement.Key}'. It reads: {Printable.Line(text)}");
        }
    }

    private static List<double> Values(JsonElement block, BlockChannel channel) => block.TryGetProperty(channel.Key, out var list)
        ? [.. list.EnumerateArray().Select(item => item.ValueKind == JsonValueKind.Number ? item.GetDouble() * channel.Factor + channel.Offset : double.NaN)]
        : throw new InvalidOperationException();

    private List<RamSample> Read(JsonElement block, DateTimeOffset received)
    {
        var (loads, displacements) = (Values(block, load), Values(block, displacement));
        if (loads.Count != displacements.Count)
        {
            throw new FormatException($"the message has {loads.Count} loads and {displacements.Count} displacements. They must come in pairs.");
        }

        var milliseconds = block.TryGetProperty("interval_ms", out var stated) ? stated.GetDouble() : interval?.TotalMilliseconds;
        var step = milliseconds is >= 0.01 and <= 10_000 ? TimeSpan.FromMilliseconds(milliseconds.Value)
            : throw new FormatException("the message has no 'interval_ms' from 0.01 to 10000. Send one, or set 'interval' in the config.");

        // Without times, blocks follow each other, since messages do not arrive as evenly as samples are taken.
        var arrived = received - step * loads.Count;
        var start = block.TryGetProperty("time", out var time) ? PayloadTime.Parse(time.ToString(), zone, received)
            : following is { } next && arrived - next < MostDrift ? next : arrived;
        following = start + step * loads.Count;
        return [.. loads.Select((newtons, i) => new RamSample(start.UtcTicks + i * step.Ticks, newtons, displacements[i]))];
    }
}
