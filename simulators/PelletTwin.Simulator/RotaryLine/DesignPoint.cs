using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.RotaryLine;

/// <summary>The steady state in which the design feed leaves at the target moisture, as found when the plant was commissioned.</summary>
/// <param name="Fuel">kg/s or Nm³/s.</param>
/// <param name="InletTemperature">°C.</param>
/// <param name="OutletTemperature">°C.</param>
internal sealed record DesignPoint(double Fuel, double InletTemperature, double OutletTemperature)
{
    private const double HottestRise = 800;

    public static DesignPoint Find(RotaryPlant plant)
    {
        var (nameplate, behaviour) = (plant.Nameplate, plant.Behaviour);
        var air = new Gas(nameplate.GasFlow, behaviour.Climate, 0.005);
        var drum = new Drum(nameplate, behaviour);
        var (low, high, inlet) = (0.0, air.CapacityRate * HottestRise / nameplate.Fuel.Heat, air);
        for (var halving = 0; halving < 12; halving++)
        {
            var fuel = (low + high) / 2;
            inlet = Fire(air, nameplate.Fuel, fuel, fuel * nameplate.Fuel.Heat * behaviour.BurnerEfficiency);
            for (var seconds = 0.0; seconds < 5 * behaviour.ResidenceTime; seconds += Scenario.StepSeconds)
            {
                drum.Step(inlet, nameplate.Feed, ease: 1, air.Temperature);
            }

            (low, high) = drum.Discharge.Moisture > nameplate.TargetMoisture ? (fuel, high) : (low, fuel);
        }

        return new DesignPoint(low, inlet.Temperature, drum.Exhaust.Temperature);
    }

    /// <summary>Air after it has taken up the heat (W) and the water of a flow of fuel.</summary>
    public static Gas Fire(Gas air, FuelSupply supply, double fuel, double heat) => air.Plus(0, fuel * supply.Water, heat + (fuel * supply.Water * Vapour.Enthalpy(air.Temperature)));
}
