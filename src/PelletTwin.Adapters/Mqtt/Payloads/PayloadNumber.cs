using System.Globalization;
using System.Text.RegularExpressions;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.Mqtt.Payloads;

/// <summary>A number as publishers write it. True and on are 1, and a decimal comma is read unless it could separate thousands.</summary>
internal static partial class PayloadNumber
{
    public static double Parse(string text) => TryParse(text) ?? throw new FormatException(
        CouldBeThousands().IsMatch(text) ? $"the comma in '{text}' could mark decimals or thousands. Publish a decimal point." : $"'{Printable.Line(text)}' is not a number.");

    public static double? TryParse(string text)
    {
        if (double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return double.IsFinite(number) && !CouldBeThousands().IsMatch(text) ? number : null;
        }

        return text.ToUpperInvariant() switch
        {
            "TRUE" or "ON" => 1,
            "FALSE" or "OFF" => 0,
            _ => null,
        };
    }

    [GeneratedRegex(@"^\s*[+-]?[1-9][0-9]{0,2},[0-9]{3}\s*$")]
    private static partial Regex CouldBeThousands();
}
