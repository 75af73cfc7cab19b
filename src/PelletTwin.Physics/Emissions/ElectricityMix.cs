using static PelletTwin.Physics.Emissions.Pollutant;

namespace PelletTwin.Physics.Emissions;

/// <summary>Life-cycle emissions of power stations, in kg/J: the middle of each range in Koch 2000 (Mani 2005, Appendix IV).</summary>
internal static class ElectricityMix
{
    private const double MilligramPerKilowattHour = 1e-6 / 3.6e6;

    public static IReadOnlyDictionary<string, FactorSet> Stations { get; } = new Dictionary<string, FactorSet>
    {
        ["hydro"] = Station(25, 32.5, 22.5, 0, 5),
        ["natural-gas"] = Station(450, 7502, 756.5, 118, 5.5),
        ["coal"] = Station(986, 16_510.5, 2986.5, 23.5, 346.5),
        ["biomass"] = Station(58, 76, 1325.5, 0, 268.5),
    };

    /// <summary>British Columbia in 2005.</summary>
    public static FactorSet BuiltIn { get; } = Of([("hydro", 0.9), ("natural-gas", 0.1)]);

    public static FactorSet Of(IReadOnlyList<(string Station, double Share)> mix) => FactorSet.Of(
        new(1, $"{string.Join(", ", mix.Select(part => $"{100 * part.Share:0.#} % {part.Station}"))}: Koch 2000, in Mani 2005, Appendix IV"),
        [.. Stations["coal"].Factors.Keys.Select(pollutant => (pollutant, mix.Sum(part => part.Share * Stations[part.Station][pollutant])))]);

    // Per kWh: greenhouse gases in g of CO2, and the others in mg.
    private static FactorSet Station(double greenhouseGases, double sulfurOxides, double nitrogenOxides, double organics, double particulates) => FactorSet.Of(
        new(MilligramPerKilowattHour, "Koch 2000"),
        (CO2, 1000 * greenhouseGases), (SOx, sulfurOxides), (NOx, nitrogenOxides), (VOC, organics), (Particulates, particulates));
}
