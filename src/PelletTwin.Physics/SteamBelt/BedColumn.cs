using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>Steam that has crossed a bed, as kg and J over some time and area. Parts add up, as they mix in the duct.</summary>
/// <param name="Blown">kg blown in.</param>
/// <param name="Evaporated">kg that the bed added.</param>
/// <param name="Heat">J of sensible heat in both, above 0 °C.</param>
/// <param name="HottestSurface">°C of the hottest chip.</param>
internal readonly record struct SpentSteam(double Blown, double Evaporated, double Heat, double HottestSurface)
{
    public static SpentSteam None { get; } = new(0, 0, 0, double.MinValue);

    /// <summary>°C. With no flow, the steam stands at the bed's temperature.</summary>
    public double Temperature => Blown + Evaporated > 1e-12 ? Water.Vapour.Temperature(Heat / (Blown + Evaporated)) : HottestSurface;

    public SpentSteam Plus(double amount, in SpentSteam other) =>
        new(Blown + amount * other.Blown, Evaporated + amount * other.Evaporated, Heat + amount * other.Heat, Math.Max(HottestSurface, other.HottestSurface));
}

/// <summary>A column of bed with steam blown down through it. It takes the place of Alamia's two-dimensional flow simulation.</summary>
internal static class BedColumn
{
    /// <summary>Advances the layers, top first. The flux is in kg/m²·s and the load in kg/m² of dry matter. Returns amounts per m².</summary>
    public static SpentSteam Advance(Span<BedLayer> layers, SharpFrontChip chip, double load, double steamFlux, double steamTemperature, double seconds, double ease = 1)
    {
        var blown = steamFlux * seconds;
        var steam = new SpentSteam(blown, 0, blown * Water.Vapour.Enthalpy(steamTemperature), double.MinValue);
        var (film, mass) = (ease * chip.FilmCoefficient(steamFlux, steamTemperature), Math.Max(load, 1e-9) / layers.Length);
        for (var i = 0; i < layers.Length; i++)
        {
            var arriving = i == 0 ? steamTemperature : steam.Temperature;
            var (heat, evaporated, surface) = chip.Advance(ref layers[i], arriving, steamFlux * Water.Vapour.At(arriving) / mass, film, seconds);
            steam = steam.Plus(mass, new(0, evaporated, evaporated * Water.Vapour.Enthalpy(SharpFrontChip.FrontTemperature) - heat, surface));
        }

        return steam;
    }
}
