using System.Globalization;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Adapters.Mqtt.Payloads;

/// <summary>A quality in a message: a word, true or false, or an OPC code. One that is not understood is bad.</summary>
internal static class PayloadQuality
{
    public static Quality Parse(JsonPlace mark, string? good)
    {
        var text = (mark.Child("value", "code", "symbol", "name") ?? mark).Element.ToString().Trim();
        if (good is not null)
        {
            return text.Equals(good, StringComparison.OrdinalIgnoreCase) ? Quality.Good : Quality.Bad;
        }

        // Zero is good in OPC UA and bad in OPC DA, so the key's name decides.
        if (uint.TryParse(text, CultureInfo.InvariantCulture, out var code))
        {
            return string.Equals(mark.Key, "statusCode", StringComparison.OrdinalIgnoreCase) ? OpcQuality.OfStatusCode(code) : OpcQuality.OfClassic(code);
        }

        return text.ToUpperInvariant() switch
        {
            "TRUE" or "OK" or "VALID" or ['G', 'O', 'O', 'D', ..] => Quality.Good,
            var word when word.StartsWith("UNCERTAIN", StringComparison.Ordinal) => Quality.Uncertain,
            _ => Quality.Bad,
        };
    }
}
