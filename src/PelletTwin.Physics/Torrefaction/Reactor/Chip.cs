using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.Torrefaction.Chemistry;

namespace PelletTwin.Physics.Torrefaction.Reactor;

/// <summary>What surrounds a chip. Amounts are per kg of dry feed.</summary>
/// <param name="GasTemperature">°C, as the gas arrives.</param>
/// <param name="GasCapacity">W/K of passing gas, which cools as it gives heat.</param>
/// <param name="FilmCoefficient">W/m²·K.</param>
/// <param name="AmbientTemperature">°C.</param>
/// <param name="LossConductance">W/K through the reactor's wall.</param>
internal readonly record struct ChipSurroundings(double GasTemperature, double GasCapacity, double FilmCoefficient, double AmbientTemperature, double LossConductance);

/// <summary>What chips exchanged: in kg and J per kg of dry feed, or in kg/s and W.</summary>
/// <param name="Released">The gas they gave off.</param>
/// <param name="HeatToGas">The sensible heat of that gas, less the heat they took from the passing gas.</param>
/// <param name="HeatLost">Through the reactor's wall.</param>
internal readonly record struct ChipExchange(TorrefactionGas Released, double HeatToGas, double HeatLost)
{
    public ChipExchange Times(double factor) => new(factor * Released, factor * HeatToGas, factor * HeatLost);
}

/// <summary>A chip that heats, dries at the boiling point and reacts, ring by ring (Park 2014, eqs. 11-15).</summary>
internal static class Chip
{
    private const double Boiling = SuperheatedSteam.BoilingPoint;

    /// <summary>Advances the shells, which run from the centre outwards. The reactivity multiplies all four rate constants.</summary>
    public static ChipExchange Advance(Span<Shell> shells, Feedstock wood, in ChipSurroundings around, double seconds, double reactivity = 1)
    {
        var steam = 0.0;
        foreach (ref var shell in shells)
        {
            steam += Evaporate(ref shell, wood.Material);
        }

        var (heatTaken, heatLost) = ChipConduction.Advance(shells, wood.Material, around, seconds);
        var (first, second, volatilesHeat) = (0.0, 0.0, 0.0);
        foreach (ref var shell in shells)
        {
            steam += Evaporate(ref shell, wood.Material);
            var volatiles = React(ref shell, wood, reactivity * seconds);
            (first, second, volatilesHeat) = (first + volatiles.Flow.FirstVolatiles, second + volatiles.Flow.SecondVolatiles, volatilesHeat + volatiles.SensibleHeat);
        }

        var share = 1.0 / shells.Length;
        return new(share * new TorrefactionGas(steam, first, second), share * (steam * Water.Vapour.Enthalpy(Boiling) + volatilesHeat) - heatTaken, heatLost);
    }

    private static double Evaporate(ref Shell shell, Material material)
    {
        if (shell.Moisture <= 0)
        {
            return 0;
        }

        var steam = Math.Clamp((shell.Enthalpy - shell.HeatCapacity(material).Enthalpy(Boiling)) / Water.LatentHeat(Boiling), 0, shell.Moisture);
        shell = shell with { Enthalpy = shell.Enthalpy - steam * Water.VapourEnthalpy(Boiling), Moisture = shell.Moisture - steam };
        return steam;
    }

    private static GasStream React(ref Shell shell, Feedstock wood, double seconds)
    {
        var celsius = shell.Temperature(wood.Material);
        var (before, after) = (shell.Conversion, wood.Kinetics.React(shell.Conversion, celsius, seconds));
        var volatiles = new GasStream(new(0, after.FirstVolatiles - before.FirstVolatiles, after.SecondVolatiles - before.SecondVolatiles), celsius);
        var released = volatiles.Flow.FirstVolatiles * wood.ReactionHeat.First + volatiles.Flow.SecondVolatiles * wood.ReactionHeat.Second;
        shell = shell with { Enthalpy = shell.Enthalpy + released - volatiles.SensibleHeat, Conversion = after };
        return volatiles;
    }
}
