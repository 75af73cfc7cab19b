using PelletTwin.Physics.Mill;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.Plants;

/// <summary>Warns when grinding energy is asked for beyond the trials behind it.</summary>
internal static class GrindingRanges
{
    public static IEnumerable<string> Check(string material, double screen, WetBasis moisture)
    {
        var coarsest = GrindingEnergy.Laboratory(material, screen, moisture) is null ? GrindingEnergy.CoarsestWoodScreen : GrindingEnergy.CoarsestTrialScreen;
        return
        [
            .. new ValidRange("The grinding energy", "the screen", 1e3 * GrindingEnergy.FinestScreen, 1e3 * coarsest, "mm").Check(1e3 * screen),
            .. new ValidRange("The grinding energy", "moisture", 6, 12.1, "%wb").Check(Math.Round(moisture.Percent, 6)),
        ];
    }
}
