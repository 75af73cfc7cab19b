using MathNet.Numerics;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Mill;

/// <summary>The energy a hammer mill takes, in J per kg of feed as milled. Screen openings are in m.</summary>
internal static class GrindingEnergy
{
    public const double KilowattHourPerTonne = 3600;

    /// <summary>Commercial mills take 1.5 to 2 times the laboratory figure (Mani 2005, Table 3.2).</summary>
    public const double CommercialScaleUp = 1.75;

    public const double FinestScreen = 0.8e-3;
    public const double CoarsestTrialScreen = 3.2e-3;
    public const double CoarsestWoodScreen = 6.4e-3;

    private const string WoodChips = "wood-chips";
    private const double ReferenceMoisture = 0.10;
    private const double TypicalThroughput = 5 / 3.6;

    private static readonly double MoistureSensitivity = FitMoistureSensitivity();

    private static readonly Dictionary<string, (double Intercept, double Slope)> LogEnergyByScreen = GrindingTrials.All
        .GroupBy(trial => trial.Material)
        .ToDictionary(trials => trials.Key, FitScreenEffect, StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Materials { get; } = ["sawdust", "shavings", WoodChips, .. LogEnergyByScreen.Keys];

    /// <summary>What a commercial mill draws, idle power included. A material that is not listed counts as sawdust.</summary>
    public static double Expected(string material, double screen, WetBasis moisture)
    {
        if (Laboratory(material, screen, moisture) is { } laboratory)
        {
            return CommercialScaleUp * laboratory;
        }

        // Mill power is known for sawdust on a 3.2 mm screen only, so it borrows the screen effect of chips.
        var scale = material.Equals(WoodChips, StringComparison.OrdinalIgnoreCase)
            ? 1
            : CommercialPower(TypicalThroughput) / TypicalThroughput / OfWoodChips(CoarsestTrialScreen);
        return scale * Extended(OfWoodChips, screen, CoarsestWoodScreen) * MoistureFactor(moisture);
    }

    /// <summary>
    /// The energy above idle in a laboratory mill: ln E = a + b·screen + c·moisture, fitted to <see cref="GrindingTrials"/>
    /// (0.8 to 3.2 mm, 6 to 12 %wb), with one c for all materials. Null for a material that was not tried.
    /// </summary>
    public static double? Laboratory(string material, double screen, WetBasis moisture) => LogEnergyByScreen.TryGetValue(material, out var line)
        ? Extended(opening => Math.Exp(line.Intercept + line.Slope * opening), screen, CoarsestTrialScreen) * MoistureFactor(moisture)
        : null;

    /// <summary>W for a throughput in kg/s: kW = 24.44·(t/h) − 4.88, from mills in wood pellet plants (Mani 2005, eq. 3.4).</summary>
    public static double CommercialPower(double throughput) => 1e3 * (24.44 * 3.6 * throughput - 4.88);

    // kWh/t = 206.11 − 203.06·log10(screen in mm), after Holtzapple 1989 (Mani 2005, eq. 3.5). It reaches zero at 10 mm.
    private static double OfWoodChips(double screen) => KilowattHourPerTonne * (206.11 - 203.06 * Math.Log10(screen * 1e3));

    // Outside the screens that a correlation covers, energy goes as 1/√screen (Bond's law).
    private static double Extended(Func<double, double> correlation, double screen, double coarsest)
    {
        var covered = Math.Clamp(screen, FinestScreen, coarsest);
        return correlation(covered) * Math.Sqrt(covered / screen);
    }

    private static double MoistureFactor(WetBasis moisture) => Math.Exp(MoistureSensitivity * (moisture.Fraction - ReferenceMoisture));

    // Each material and screen was tried at two moistures. One pair is too noisy to go by, so all pairs share a slope.
    private static double FitMoistureSensitivity()
    {
        var pairs = GrindingTrials.All.GroupBy(trial => (trial.Material, trial.Screen)).Where(pair => pair.Count() == 2).ToList();
        return Fit.LineThroughOrigin(
            [.. pairs.Select(pair => pair.Last().Moisture.Fraction - pair.First().Moisture.Fraction)],
            [.. pairs.Select(pair => Math.Log(pair.Last().SpecificEnergy / pair.First().SpecificEnergy))]);
    }

    private static (double, double) FitScreenEffect(IEnumerable<GrindingTrial> trials) =>
        Fit.Line([.. trials.Select(trial => trial.Screen)], [.. trials.Select(trial => Math.Log(trial.SpecificEnergy / MoistureFactor(trial.Moisture)))]);
}
