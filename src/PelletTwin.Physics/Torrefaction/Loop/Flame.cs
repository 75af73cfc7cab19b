using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Torrefaction.Loop;

/// <summary>A fuel burned completely with its air. Flames add up. Flows are in kg/s.</summary>
/// <param name="Air">Dry air drawn in.</param>
/// <param name="DryGas">Flue gas other than steam.</param>
/// <param name="Steam">Steam in the flue gas.</param>
/// <param name="Heat">W of sensible heat in the flue gas, above 0 °C.</param>
internal readonly record struct Flame(double Air, double DryGas, double Steam, double Heat)
{
    // Parabolas through table values for steam and for nitrogen with a quarter of CO2. The dryers' curves end at 800 °C; these hold to 3 % up to 2000 °C.
    private static readonly HeatCapacityCurve HotSteam = new(1840, 0.68, -0.7e-4);
    private static readonly HeatCapacityCurve HotDryGas = new(985, 0.31, -0.7e-4);

    public HeatCapacityCurve HeatCapacity => default(HeatCapacityCurve).Plus(DryGas, HotDryGas).Plus(Steam, HotSteam);

    /// <summary>Burns one kg/s, which brings some J/kg of sensible heat, with air at some °C.</summary>
    public static Flame Of(Fuel fuel, double sensibleHeat, double excessAir, double airTemperature)
    {
        var air = Math.Max(0, fuel.StoichiometricAir) * (1 + excessAir);
        var heat = fuel.DryFraction * fuel.HigherHeatingValue - Water.LatentHeatAtZero * fuel.WaterReleased;
        return new(air, 1 + air - fuel.WaterReleased - fuel.AshLeft, fuel.WaterReleased, heat + sensibleHeat + air * MoistAir.DryAir.Enthalpy(airTemperature));
    }

    /// <summary>W given up in cooling to some °C. Negative when the flame is not that hot.</summary>
    public double HeatAbove(double celsius) => Heat - HeatCapacity.Enthalpy(celsius);

    /// <summary>°C after giving up some W.</summary>
    public double TemperatureAfter(double duty) => HeatCapacity.Temperature(Heat - duty);

    public Flame Plus(double flow, Flame perKg) => new(Air + flow * perKg.Air, DryGas + flow * perKg.DryGas, Steam + flow * perKg.Steam, Heat + flow * perKg.Heat);
}
