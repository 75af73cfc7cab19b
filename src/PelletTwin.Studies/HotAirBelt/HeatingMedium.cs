using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>The hot water or condensing steam that heats a stage's air, in counter-flow.</summary>
/// <param name="Name">"water" or "steam".</param>
/// <param name="Supply">°C going in.</param>
/// <param name="Return">°C coming out.</param>
/// <param name="HeatGiven">J per kg.</param>
internal sealed record HeatingMedium(string Name, double Supply, double Return, double HeatGiven)
{
    /// <summary>K that the medium must stay above the air. Holmberg and Ahtila 2004, section 2, give 5 to 10.</summary>
    public const double Approach = 5;

    public static HeatingMedium Read(Setting section)
    {
        if (section.Required("medium").Choice("water", "steam") == "steam")
        {
            var boiling = Water.SaturationTemperature(section.Required("pressure").Quantity(Dimensions.Pressure, 2e4, 1.55e6));
            return new HeatingMedium("steam", boiling, boiling, CondensingHeat(boiling));
        }

        var supply = section.Required("supply-temperature").Quantity(Dimensions.Temperature, 20, 200);
        var back = section.Required("return-temperature").Quantity(Dimensions.Temperature, 0, supply - 1);
        return new HeatingMedium("water", supply, back, Water.LiquidHeatCapacity * (supply - back));
    }

    // J/kg, by a parabola through steam-table values at 100, 150 and 200 °C. Within 0.5 % from 60 to 200 °C.
    private static double CondensingHeat(double celsius) => 2_448_800 - 1301 * celsius - 6.22 * celsius * celsius;
}
