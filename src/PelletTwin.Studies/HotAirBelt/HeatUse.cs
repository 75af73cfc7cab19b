using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>Where a belt dryer's heat goes, in W.</summary>
internal readonly record struct HeatUse(double Evaporation, double Material, double Air, double Losses)
{
    public double Total => Evaporation + Material + Air + Losses;

    /// <summary>Vigants and others, eq. 15.</summary>
    public double Efficiency => Evaporation / Total;

    /// <summary>The enthalpy balance around the whole dryer, which adds up to the heaters' duty. Water evaporates at the outdoor temperature.</summary>
    public static HeatUse Balance(BeltPoint point)
    {
        var (feed, dryer, moisture) = (point.Belt.Feed, point.Dryer, point.OutletMoisture);
        return new HeatUse(
            point.Belt.Evaporation * (Water.VapourEnthalpy(point.Ambient.Temperature) - Water.LiquidEnthalpy(feed.Temperature)),
            feed.DryFlow * (dryer.SolidEnthalpy(point.Belt.Product.Temperature, moisture) - dryer.SolidEnthalpy(feed.Temperature, moisture)),
            point.Belt.Vents.Sum(vent => AboveOutdoors(vent, point.Ambient)),
            point.Stages.Sum(stage => stage.Loss));
    }

    /// <summary>
    /// Vigants and others, eqs. 11 to 14. They heat all the air from the outdoor temperature, with no credit for returned air,
    /// and then add the evaporation that this same air pays for. So their total exceeds the heaters' duty.
    /// </summary>
    public static HeatUse Vigants(BeltPoint point)
    {
        var (feed, dryer, first) = (point.Belt.Feed, point.Dryer, point.Stages[0].Heated);
        var wetBulb = MoistAir.WetBulb(first.Temperature, first.Humidity);
        return new HeatUse(
            point.Belt.Evaporation * Water.LatentHeat(first.Temperature),
            feed.DryFlow * (dryer.SolidEnthalpy(wetBulb, point.FeedMoisture) - dryer.SolidEnthalpy(feed.Temperature, point.FeedMoisture)),
            point.Stages.Sum(stage => AboveOutdoors(stage.Heated, point.Ambient)),
            0);
    }

    private static double AboveOutdoors(AirStream air, AmbientAir outdoors) => air.DryFlow * (air.Enthalpy - MoistAir.Enthalpy(outdoors.Temperature, air.Humidity));
}
