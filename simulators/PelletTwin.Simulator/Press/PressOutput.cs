using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PelletTwin.Simulator.Press;

/// <summary>A pressing as a testing machine exports it, or as a gateway publishes it.</summary>
internal static class PressOutput
{
    public const string Topic = "plant/line1/press/ram";
    public const int SamplesPerBlock = 100;

    /// <summary>In the manner of Instron Bluehill's raw data, with compression negative.</summary>
    public static string Export(SimulatedPress press, Pressing pressing, string label)
    {
        var text = new StringBuilder($"Text Inputs : Specimen label,\"{label}\"\r\nText Inputs : Note,\"Simulated\"\r\n\r\nTime,Extension,Load\r\n(s),(mm),(N)\r\n");
        foreach (var (row, reading) in pressing.Readings.Index())
        {
            text.Append(CultureInfo.InvariantCulture, $"\"{row * press.Interval:F5}\",\"{-1000 * reading.Travel:F5}\",\"{-reading.Load:N5}\"\r\n");
        }

        return text.ToString();
    }

    /// <summary>JSON messages with load in kN and displacement in mm, each with the time of its last sample.</summary>
    public static IEnumerable<(DateTimeOffset Due, string Json)> Blocks(SimulatedPress press, Pressing pressing, DateTimeOffset start) =>
        pressing.Readings.Chunk(SamplesPerBlock).Select((block, index) =>
        {
            var time = start.AddTicks(index * SamplesPerBlock * TimeSpan.FromSeconds(press.Interval).Ticks);
            return (time.AddSeconds(block.Length * press.Interval), JsonSerializer.Serialize(new
            {
                time = time.UtcDateTime,
                interval_ms = 1000 * press.Interval,
                load = block.Select(reading => Math.Round(reading.Load / 1000, 3)),
                displacement = block.Select(reading => Math.Round(1000 * reading.Travel, 3)),
            }));
        });
}
