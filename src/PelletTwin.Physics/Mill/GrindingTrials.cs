using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Mill;

/// <summary>One laboratory result: the screen opening in m, and the energy above idle in J/kg.</summary>
internal sealed record GrindingTrial(string Material, WetBasis Moisture, double Screen, double SpecificEnergy);

/// <summary>Measurements on a 1.5 kW hammer mill, each the mean of three runs (Mani 2005, Table 3.1).</summary>
internal static class GrindingTrials
{
    public static IReadOnlyList<GrindingTrial> All { get; } =
    [
        .. Series("wheat-straw", 8.3, 51.55, 37.01, 11.36),
        .. Series("wheat-straw", 12.1, 45.32, 43.56, 24.66),
        .. Series("barley-straw", 6.9, 53.00, 37.91, 13.79),
        .. Series("barley-straw", 12.0, 99.49, 27.09),
        .. Series("corn-stover", 6.2, 22.07, 14.79, 6.96),
        .. Series("corn-stover", 12.0, 34.30, 19.84, 11.04),
        .. Series("switchgrass", 8.0, 62.55, 51.76, 23.84),
        .. Series("switchgrass", 12.0, 56.57, 58.47, 27.63),
    ];

    // The screens were 0.8, 1.6 and 3.2 mm.
    private static IEnumerable<GrindingTrial> Series(string material, double percentWet, params double[] kilowattHoursPerTonne) =>
        kilowattHoursPerTonne.Select((energy, i) =>
            new GrindingTrial(material, WetBasis.FromPercent(percentWet), 0.8e-3 * (1 << i), energy * GrindingEnergy.KilowattHourPerTonne));
}
