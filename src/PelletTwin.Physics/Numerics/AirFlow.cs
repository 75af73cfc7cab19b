using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Numerics;

/// <summary>A flow of moist air by what mixing conserves: kg/s of dry air, its J/kg, and its kg/kg of vapour.</summary>
internal readonly record struct AirFlow<T>(T DryFlow, T Enthalpy, T Humidity)
    where T : struct, IReal<T>
{
    /// <summary>°C, within 1e-6 K up to 800 °C.</summary>
    public T Temperature => TemperatureNear(TemperatureNear(TemperatureNear(100)));

    public static AirFlow<T> At(T dryFlow, T celsius, T humidity) => new(dryFlow, RealProperties.GasEnthalpy(celsius, humidity), humidity);

    /// <summary>One Newton step from a guess in °C.</summary>
    public T TemperatureNear(T guess) => guess + (Enthalpy - RealProperties.GasEnthalpy(guess, Humidity)) / RealProperties.GasHeatCapacity(guess, Humidity);

    public AirFlow<T> MixedWith(in AirFlow<T> other)
    {
        var total = DryFlow + other.DryFlow;
        var share = other.DryFlow / T.Max(total, 1e-300);
        return new(total, Enthalpy + (other.Enthalpy - Enthalpy) * share, Humidity + (other.Humidity - Humidity) * share);
    }
}
