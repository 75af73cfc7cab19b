using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Studies.HotAirBelt;

namespace PelletTwin.Studies.MultiStage;

/// <summary>
/// What a cross-flow dryer costs to buy and to drive: Holmberg and Ahtila 2004, Table 2 and section 7, in euros of 2002.
/// The paper applies them to air flows from about 2 to 100 kg/s.
/// </summary>
internal sealed record Equipment
{
    // The conveyor's and the heaters' quotations are from 2000, and the paper adds 5 % a year.
    private const double Since2000 = 1.05 * 1.05;

    /// <summary>Per m² of belt.</summary>
    public double Conveyor { get; init; } = 2700 * Since2000;

    /// <summary>Times ΔT·m^0.9, with m in kg/s of dry air.</summary>
    public double WaterHeater { get; init; } = 9 * Since2000;

    /// <summary>Times ΔT·m^0.9.</summary>
    public double SteamHeater { get; init; } = 18 * Since2000;

    /// <summary>Times m^0.5.</summary>
    public double Duct { get; init; } = 3770;

    /// <summary>Times Δp·m^0.7.</summary>
    public double Fan { get; init; } = 0.9;

    /// <summary>Times the square root of its m², which are a tenth more than the belt's.</summary>
    public double Covering { get; init; } = 1200;

    /// <summary>From purchase price to installed cost.</summary>
    public double InstallationFactor { get; init; } = 1.6;

    /// <summary>From euros of 2002 to the study's money.</summary>
    public double PriceFactor { get; init; } = 1;

    /// <summary>m/s over the belt, at the outdoor air's density.</summary>
    public double AirVelocity { get; init; } = 0.6;

    /// <summary>Pa across a bed and one heater.</summary>
    public double PressureDrop { get; init; } = 500;

    /// <summary>Pa across each further heater.</summary>
    public double HeaterPressureDrop { get; init; } = 125;

    /// <summary>The paper does not state it.</summary>
    public double FanEfficiency { get; init; } = 0.8;

    public static Equipment Read(Setting? section)
    {
        var usual = new Equipment();
        double Cost(string key, double otherwise) => section?.Optional(key)?.Number(0, 1e9) ?? otherwise;
        double Drop(string key, double otherwise) => section?.Optional(key)?.Quantity(Dimensions.Pressure, 0, 1e4) ?? otherwise;
        return new()
        {
            Conveyor = Cost("conveyor", usual.Conveyor),
            WaterHeater = Cost("water-heater", usual.WaterHeater),
            SteamHeater = Cost("steam-heater", usual.SteamHeater),
            Duct = Cost("duct", usual.Duct),
            Fan = Cost("fan", usual.Fan),
            Covering = Cost("covering", usual.Covering),
            InstallationFactor = section?.Optional("installation-factor")?.Number(1, 10) ?? usual.InstallationFactor,
            PriceFactor = section?.Optional("price-factor")?.Number(1e-3, 1e6) ?? usual.PriceFactor,
            AirVelocity = section?.Optional("air-velocity") is null ? usual.AirVelocity : BeltDesign.ReadVelocity(section),
            PressureDrop = Drop("pressure-drop", usual.PressureDrop),
            HeaterPressureDrop = Drop("heater-pressure-drop", usual.HeaterPressureDrop),
            FanEfficiency = section?.Optional("fan-efficiency")?.Share(min: 0.1) ?? usual.FanEfficiency,
        };
    }

    /// <summary>Installed cost, where a kg of dry outdoor air fills a volume in m³.</summary>
    public double Investment(DryerPlan plan, double airVolume) => PriceFactor * InstallationFactor * (
        plan.Heaters.Sum(heater => (heater.Source.IsSteam ? SteamHeater : WaterHeater) * (heater.To - heater.From) * Math.Pow(heater.AirFlow, 0.9))
        + plan.Beds.Sum(bed => Conveyor * Area(bed, airVolume) + Covering * Math.Sqrt(1.1 * Area(bed, airVolume))
            + Duct * Math.Sqrt(bed.AirFlow) + Fan * Drop(bed) * Math.Pow(bed.AirFlow, 0.7)));

    /// <summary>W (eq. 6).</summary>
    public double FanPower(DryerPlan plan, double airVolume) => plan.Beds.Sum(bed => bed.AirFlow * airVolume * Drop(bed)) / FanEfficiency;

    /// <summary>m² of belt.</summary>
    public double Area(DryingBed bed, double airVolume) => bed.AirFlow * airVolume / AirVelocity;

    private double Drop(DryingBed bed) => PressureDrop + HeaterPressureDrop * (bed.Heaters - 1);
}
