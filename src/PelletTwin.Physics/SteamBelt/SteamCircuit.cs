using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>A section's circuit, in kg/s, °C and W. The vapour is drawn off before the fan.</summary>
internal sealed record CircuitBalance(double SteamFlow, double Vapour, double ReturnTemperature, double HeatLoss, double FanPower, double ExchangerDuty)
{
    /// <summary>W in the vapour, above liquid water at some °C.</summary>
    public double VapourHeatAbove(double celsius) => Vapour * (Water.VapourEnthalpy(ReturnTemperature) - Water.LiquidEnthalpy(celsius));
}

/// <summary>The casing, fan and exchanger that return a section's steam to its bed (Alamia 2015, 3.2 and 4.1, whose values are the defaults).</summary>
internal sealed record SteamCircuit
{
    /// <summary>°C of the returning steam, below which it risks condensing.</summary>
    public const double CondensationLimit = 105;

    private const double OutsideFilm = 7.5;

    /// <summary>Pa, over the bed, the belt and the exchanger.</summary>
    public double PressureDrop { get; init; } = 1300;

    /// <summary>The paper gives none. Its Table 5 implies 70 to 75 %.</summary>
    public double FanEfficiency { get; init; } = 0.72;

    /// <summary>m.</summary>
    public double InsulationThickness { get; init; } = 0.3;

    /// <summary>W/m·K, of polyurethane foam.</summary>
    public double InsulationConductivity { get; init; } = 0.025;

    /// <summary>°C.</summary>
    public double AmbientTemperature { get; init; } = 20;

    /// <summary>W through an insulated tube as wide as the belt: 2π·L·ΔT / (ln(r₂/r₁)/k + 1/(h·r₂)), with lengths in m.</summary>
    public double HeatLoss(double width, double length, double steamTemperature)
    {
        var outer = width / 2 + InsulationThickness;
        return 2 * Math.PI * length * (steamTemperature - AmbientTemperature) / (Math.Log(2 * outer / width) / InsulationConductivity + 1 / (OutsideFilm * outer));
    }

    /// <summary>For kg/s of dry feed and a loss in W. All of the fan's work ends up in the steam.</summary>
    public CircuitBalance Balance(SectionPass pass, double dryFeed, double heatLoss)
    {
        var (flow, returning) = (dryFeed * pass.Steam.Blown, (pass.Steam with { Heat = pass.Steam.Heat - heatLoss / dryFeed }).Temperature);
        var fan = flow * PressureDrop / SuperheatedSteam.Density(returning) / FanEfficiency;
        var reheating = flow * (Water.Vapour.Enthalpy(pass.Section.SteamTemperature) - Water.Vapour.Enthalpy(returning));
        return new(flow, dryFeed * pass.Steam.Evaporated, returning, heatLoss, fan, reheating - fan);
    }
}
