using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.Drying;

/// <summary>Reads a section with a <c>temperature</c> and a <c>relative-humidity</c>.</summary>
internal static class OutdoorAir
{
    public const double Coldest = -50;
    public const double Warmest = 55;

    public static AmbientAir Read(Setting? section) => section is null
        ? AmbientAir.Standard
        : At(section.Required("temperature").Quantity(Dimensions.Temperature, Coldest, Warmest), section.Required("relative-humidity").Share());

    public static AmbientAir At(double celsius, double relativeHumidity) => new(celsius, MoistAir.Humidity(celsius, relativeHumidity));

    public static string Describe(AmbientAir air) =>
        $"Outdoor air is at {air.Temperature:F1} °C and {100 * MoistAir.RelativeHumidity(air.Temperature, air.Humidity):F0} % relative humidity, at sea-level pressure.";
}
