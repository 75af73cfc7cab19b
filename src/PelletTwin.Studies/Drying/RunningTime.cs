using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Studies.Drying;

/// <summary>The seconds that a dryer runs in a year.</summary>
internal static class RunningTime
{
    public const double Usual = 8000 * Hour;

    private const double Hour = 3600;

    public static double Read(Setting root) => root.Optional("running-time")?.Quantity(Dimensions.Time, Hour, 8784 * Hour) ?? Usual;
}
