using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.HotAirBelt;

/// <summary>
/// One layer of the bed over one implicit step. Air passing through it approaches the state of the particles' surface, in heat and in
/// vapour alike (Lewis number 1). The layer gives up the lesser of what a wet surface would, and what the inside of its particles can.
/// </summary>
/// <param name="Solids">kg/s of dry matter taking part: what arrives, plus what was there divided by the step.</param>
/// <param name="SolidHeatCapacity">Its J/kg·K.</param>
/// <param name="Contact">How far the air gets towards the surface's state, from 0 to 1.</param>
/// <param name="Ease"><see cref="EaseOf"/> times the kg of dry matter in the layer.</param>
/// <param name="EquilibriumFactor">Multiplies the wood isotherm.</param>
/// <param name="SizeSpread">As in <see cref="BeltDryer.SizeSpread"/>.</param>
internal readonly record struct BedLayer<T>(T Solids, double SolidHeatCapacity, T Contact, T Ease, double EquilibriumFactor, double SizeSpread)
    where T : struct, IReal<T>
{
    // kg/kg of free moisture at which a wide spread of sizes halves the rate.
    private const double HalfRateMoisture = 0.5;

    private const double PascalsPerMillimetreOfMercury = 133.322;
    private const double FittedSeconds = 257;
    private const double FittedSize = 0.01;
    private const double FittedDensity = 400;

    // Antoine's equation in Pa and °C, as in RealProperties.RelativeHumidity.
    private const double AntoineA = 23.35834, AntoineB = 3921.073, AntoineC = 231.3645;

    /// <summary>
    /// The material's part of 1/tc, in 1/s, where dX/dt = −(X − Xe)/tc and tc ∝ d^1.83·ρ/(0.0273 + 0.00142·Ps) (Vigants and others, eqs. 7, 8).
    /// The paper gives tc no unit, and with Ps in bar the temperature would hardly matter. Here Ps is the saturation pressure at the particle in mmHg,
    /// and the scale is fitted to one air demand of Holmberg and Ahtila 2004, Table 3. Checked for spruce chips in air from 70 to 155 °C.
    /// </summary>
    public static double EaseOf(Material material) =>
        Math.Pow(FittedSize / material.ParticleSize, 1.83) * FittedDensity / material.ParticleDensity / FittedSeconds;

    /// <summary>Dries and heats the layer. The air leaves with exactly the water and heat that the solids lost.</summary>
    public void Exchange(ref T moisture, ref T temperature, ref AirFlow<T> air, ref T airTemperature)
    {
        var touching = air.DryFlow * Contact;
        var conductance = touching * RealProperties.GasHeatCapacity(airTemperature, air.Humidity);
        var capacity = Solids * (SolidHeatCapacity + moisture * Water.LiquidHeatCapacity);
        var heatIn = capacity * temperature + conductance * airTemperature;

        // Saturation is taken as a straight line around a guess at the wet surface's temperature, so the step needs no iteration.
        var wetBulb = RealProperties.WetBulb(air.Enthalpy, air.Humidity);
        var guess = T.Min((capacity * temperature + 4 * conductance * wetBulb) / (capacity + 4 * conductance), T.Min(wetBulb + 10, 97));
        var pressure = SaturationPressure(guess);
        var perDryPressure = 1 / (PhysicalConstants.StandardPressure - pressure);
        var saturated = MoistAir.MolarMassRatio * pressure * perDryPressure;
        var slope = saturated * perDryPressure * (PhysicalConstants.StandardPressure * AntoineB) / ((guess + AntoineC) * (guess + AntoineC));
        var deficitAtZero = saturated - slope * guess - air.Humidity;
        var latent = touching * (VapourEnthalpy(guess) - Water.LiquidHeatCapacity * guess);
        var wetSurface = (heatIn - latent * deficitAtZero) / (capacity + conductance + latent * slope);

        var evaporation = T.Min(touching * T.Max(deficitAtZero + slope * wetSurface, 0 - air.Humidity), FromInside(moisture, temperature, air.Humidity));
        var carried = evaporation * VapourEnthalpy(wetSurface);
        moisture -= evaporation / Solids;
        temperature = (heatIn - carried) / (capacity - evaporation * Water.LiquidHeatCapacity + conductance);

        var (heat, perFlow) = (conductance * (airTemperature - temperature), 1 / air.DryFlow);
        air = new(air.DryFlow, air.Enthalpy + (carried - heat) * perFlow, air.Humidity + evaporation * perFlow);
        airTemperature = air.TemperatureNear(airTemperature + Contact * (temperature - airTemperature));
    }

    private static T SaturationPressure(T celsius) => T.Exp(AntoineA - AntoineB / (T.Max(celsius, -60) + AntoineC));

    private static T VapourEnthalpy(T celsius) => Water.LatentHeatAtZero + Water.Vapour.Enthalpy(celsius);

    // kg/s, from the free moisture that remains at the end of the step.
    private T FromInside(T moisture, T temperature, T humidity)
    {
        var pressure = SaturationPressure(temperature);
        var relativeHumidity = T.Min(PhysicalConstants.StandardPressure * humidity / ((MoistAir.MolarMassRatio + humidity) * pressure), 1);
        var free = T.Max(moisture - EquilibriumFactor * WoodIsotherm.HailwoodHorrobinRatio(temperature, relativeHumidity), 0);
        var rate = Ease * (0.0273 + 0.00142 / PascalsPerMillimetreOfMercury * pressure) * (1 - SizeSpread * HalfRateMoisture / (free + HalfRateMoisture));
        return rate * free * Solids / (Solids + rate);
    }
}
