using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Physics.HotAirBelt;

/// <summary>What drives a belt dryer, apart from each stage's air.</summary>
/// <param name="Feed">As it reaches the belt.</param>
/// <param name="BeltSpeed">m/s.</param>
/// <param name="Ease">Multiplies the drying rate, for feed that dries more or less easily than usual.</param>
/// <param name="Ambient">The outdoor air.</param>
internal readonly record struct BeltInlet<T>(SolidStream<T> Feed, double BeltSpeed, T Ease, AmbientAir Ambient);

/// <summary>The air sent to one stage.</summary>
/// <param name="DryFlow">kg/s of dry air through its fan.</param>
/// <param name="Temperature">°C after its heater.</param>
/// <param name="Recirculation">The share of that air which is the stage's own exhaust.</param>
/// <param name="Conductance">From <see cref="BeltDryer.Conductance"/>.</param>
internal readonly record struct StageAir<T>(T DryFlow, double Temperature, double Recirculation, double Conductance);

/// <summary>What one stage did.</summary>
/// <param name="Fresh">The air it drew in, apart from its own exhaust.</param>
/// <param name="Reused">kg/s of that which came from the stage before.</param>
/// <param name="Heated">The air leaving its heater.</param>
/// <param name="Exhaust">The mixed air leaving its bed.</param>
/// <param name="Loss">W lost between heater and bed.</param>
internal readonly record struct StageFlows<T>(AirFlow<T> Fresh, T Reused, AirFlow<T> Heated, AirFlow<T> Exhaust, T Loss)
    where T : struct, IReal<T>
{
    /// <summary>The air reaching the heater.</summary>
    public AirFlow<T> Mixed => Fresh.MixedWith(Exhaust with { DryFlow = Heated.DryFlow - Fresh.DryFlow });

    /// <summary>W from the heater, with credit for the heat in returned air.</summary>
    public T HeaterDuty => Heated.DryFlow * (Heated.Enthalpy - Mixed.Enthalpy);

    /// <summary>kg/s.</summary>
    public T Evaporation => Heated.DryFlow * (Exhaust.Humidity - Heated.Humidity);
}
