using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Beds;
using PelletTwin.Physics.SteamBelt;

namespace PelletTwin.Input.SteamBelt;

/// <summary>The keys of a steam belt dryer that plant configs and studies share.</summary>
internal static class SteamBeltSettings
{
    public const int MostSections = 4;

    // Alamia found no loss of volatiles in an hour at 160 °C (section 3.6).
    private const double UsualHottestChip = 160;

    public static SharpFrontChip Chip(Setting section, Substances substances)
    {
        var chip = SharpFrontChip.Of(ChipSettings.Material(section, substances, SharpFrontChip.Beech.Material));
        return chip with { ExposedSurface = section.Optional("exposed-surface")?.Share(0.05) ?? chip.ExposedSurface };
    }

    public static IReadOnlyList<Setting> Sections(Setting dryer) => dryer.Required("sections").Items() is { Count: > 0 and <= MostSections } items
        ? items
        : throw dryer.Required("sections").Error($"a steam belt dryer has 1 to {MostSections} sections.");

    public static double Width(Setting width) => width.Quantity(Dimensions.Length, 0.1, 30);

    public static double Length(Setting length) => length.Quantity(Dimensions.Length, 0.5, 1000);

    public static double BedHeight(Setting depth) => depth.Quantity(Dimensions.Length, 0.005, 1.5);

    public static double SteamVelocity(Setting velocity) => velocity.Quantity(Dimensions.Speed, 0.02, 5);

    public static double CondensationLimit(Setting dryer) =>
        dryer.Optional("condensation-limit")?.Quantity(Dimensions.Temperature, SuperheatedSteam.BoilingPoint, 150) ?? SteamCircuit.CondensationLimit;

    public static double HottestChip(Setting dryer) => dryer.Optional("hottest-chip")?.Quantity(Dimensions.Temperature, 106, 250) ?? UsualHottestChip;
}
