using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.SteamBelt;

namespace PelletTwin.Studies.SteamBelt;

/// <summary>What decides the length of a section.</summary>
/// <param name="Description">Such as "4 %wb".</param>
/// <param name="Remaining">Falls to zero where the section ends.</param>
internal sealed record SectionEnd(string Description, Func<ColumnReading, double> Remaining)
{
    public static SectionEnd AtMoisture(WetBasis moisture) => new($"{moisture.Percent:G3} %wb", column => column.Moisture.Ratio - moisture.ToDryBasis().Ratio);

    public static SectionEnd AtSurfaceTemperature(double celsius) => new($"a surface of {celsius:G3} °C", column => celsius - column.HottestSurface);

    public static SectionEnd AtChipTemperature(double celsius) => new($"a mean of {celsius:G3} °C", column => celsius - column.ChipTemperature);

    public static SectionEnd After(double seconds) => new($"{seconds / 60:G3} min", column => seconds - column.Time);

    public static SectionEnd Read(Setting until, double steamTemperature)
    {
        double Reachable(Setting temperature) => temperature.Quantity(Dimensions.Temperature, 30, steamTemperature - 0.5);
        return (until.Optional("moisture"), until.Optional("surface-temperature"), until.Optional("chip-temperature"), until.Optional("time")) switch
        {
            ({ } moisture, null, null, null) => AtMoisture(moisture.Moisture()),
            (null, { } surface, null, null) => AtSurfaceTemperature(Reachable(surface)),
            (null, null, { } chips, null) => AtChipTemperature(Reachable(chips)),
            (null, null, null, { } time) => After(time.Quantity(Dimensions.Time, 1, SectionPass.LongestTime - 60)),
            _ => throw until.Error("give one of 'moisture', 'surface-temperature', 'chip-temperature' and 'time'."),
        };
    }
}
