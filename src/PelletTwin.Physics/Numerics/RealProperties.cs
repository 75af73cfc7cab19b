using System.Runtime.CompilerServices;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Numerics;

/// <summary>Gas and wood properties in forms quick enough for a filter's inner loop. Units are those of <see cref="MoistAir"/>.</summary>
internal static class RealProperties
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(this HeatCapacityCurve curve, T celsius)
        where T : struct, IReal<T> => curve.A + celsius * (curve.B + celsius * (curve.C + celsius * curve.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Enthalpy<T>(this HeatCapacityCurve curve, T celsius)
        where T : struct, IReal<T> => celsius * (curve.A + celsius * (curve.B / 2 + celsius * (curve.C / 3 + celsius * (curve.D / 4))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T GasHeatCapacity<T>(T celsius, T humidity)
        where T : struct, IReal<T> => MoistAir.DryAir.At(celsius) + humidity * Water.Vapour.At(celsius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T GasEnthalpy<T>(T celsius, T humidity)
        where T : struct, IReal<T> => MoistAir.DryAir.Enthalpy(celsius) + humidity * (Water.LatentHeatAtZero + Water.Vapour.Enthalpy(celsius));

    /// <summary>A rational fit to the adiabatic saturation temperature at one atmosphere, within 0.5 K from 0 to 88 °C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WetBulb<T>(T enthalpy, T humidity)
        where T : struct, IReal<T>
    {
        // Carrier's sigma function, with the vapour's liquid enthalpy taken at a typical 65 °C.
        var sigma = T.Max((enthalpy - humidity * (65 * Water.LiquidHeatCapacity)) * 1e-5, -0.3);
        return (-6.34837 + sigma * (65.08767 + sigma * 16.67154)) / (1 + sigma * (1.28702 + sigma * 0.167269));
    }

    /// <summary>From 0 to 1 at one atmosphere, by an Antoine fit that is within 0.5 % from 0 to 150 °C.</summary>
    public static T RelativeHumidity<T>(T celsius, T humidity)
        where T : struct, IReal<T>
    {
        var perSaturationPressure = T.Exp(3921.073 / (T.Max(celsius, -60) + 231.3645) - 23.35834);
        return T.Min(PhysicalConstants.StandardPressure * perSaturationPressure * humidity / (MoistAir.MolarMassRatio + humidity), 1);
    }
}
