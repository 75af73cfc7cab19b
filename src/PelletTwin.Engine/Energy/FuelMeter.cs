using PelletTwin.Engine.Signals;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;

namespace PelletTwin.Engine.Energy;

internal static class FuelMeter
{
    /// <summary>W on the lower heating value for one SI unit of a fuel signal, which may be a mass, a volume or already a power.</summary>
    public static double WattsPerUnit(SignalDefinition signal, Burner? burner)
    {
        if (signal.Dimension == Dimensions.Power)
        {
            return 1;
        }

        var fuel = burner?.Fuel ?? throw signal.Section!.Error("a fuel flow needs a 'burner' section that names the fuel.");
        return fuel.LowerHeatingValue * (signal.Dimension == Dimensions.MassFlow
            ? 1
            : fuel.NormalDensity ?? throw signal.Section!.Error($"{fuel.Name} has no 'normal-density', so it cannot be metered in {signal.Unit.Symbol}. Use a unit of mass flow or power."));
    }
}
