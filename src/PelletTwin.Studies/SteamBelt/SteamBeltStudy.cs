using PelletTwin.Input.Settings;
using PelletTwin.Input.SteamBelt;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Beds;
using PelletTwin.Physics.SteamBelt;
using PelletTwin.Studies.Drying;

namespace PelletTwin.Studies.SteamBelt;

/// <summary>Sizes a superheated-steam belt dryer (Alamia 2015).</summary>
internal sealed class SteamBeltStudy : IStudyKind
{
    private const double UsualApproach = 10;

    private static readonly Dimension Conductivity = new("thermal conductivity", new Unit("W/mK", 1));

    public string Name => "steam-belt";

    public string Title => "Superheated-steam belt dryer";

    public Study Read(Setting root)
    {
        var (feed, dryer) = (DryerFeed.Read(root.Required("feed")), root.Required("dryer"));
        var circuit = ReadCircuit(dryer, root.Optional("ambient")?.Optional("temperature"));
        var chip = SteamBeltSettings.Chip(root.Required("feed"), Substances.Read(root));
        var design = new SteamBeltDesign(chip, feed.DryRate, feed.Moisture, feed.Temperature ?? circuit.AmbientTemperature, [.. SteamBeltSettings.Sections(dryer).Select(ReadSection)])
        {
            Circuit = circuit,
            VapourUse = root.Optional("vapour-to")?.Choice<VapourUse>() ?? VapourUse.Condenser,
            Belt = (dryer.Optional("length"), dryer.Optional("width")) switch
            {
                ({ } length, null) => (SteamBeltSettings.Length(length), null),
                (null, { } width) => (null, SteamBeltSettings.Width(width)),
                _ => throw dryer.Error("give either 'length' or 'width'. The study finds the other."),
            },
        };
        design = design with { Layers = dryer.Optional("layers")?.WholeNumber(1, 100) ?? design.Layers };
        var (coldest, hottest) = (SteamBeltSettings.CondensationLimit(dryer), SteamBeltSettings.HottestChip(dryer));
        return _ => SteamBeltReport.Of(design.Solve().Checked(coldest), hottest);
    }

    private static SectionPlan ReadSection(Setting section)
    {
        var steam = section.Required("steam-temperature").Quantity(Dimensions.Temperature, SharpFrontChip.FrontTemperature + 1, 300);
        var flux = SteamBeltSettings.SteamVelocity(section.Required("steam-velocity")) * SuperheatedSteam.Density(steam);
        return new SectionPlan(
            new SteamSection(SteamBeltSettings.BedHeight(section.Required("bed-depth")), steam, flux),
            SectionEnd.Read(section.Required("until"), steam),
            section.Optional("heating-temperature")?.Quantity(Dimensions.Temperature, steam + 1, 370) ?? steam + UsualApproach)
        {
            HeatLoss = section.Optional("heat-loss")?.Quantity(Dimensions.Power, 0, 5e6),
        };
    }

    private static SteamCircuit ReadCircuit(Setting dryer, Setting? ambient)
    {
        var (usual, insulation) = (new SteamCircuit(), dryer.Optional("insulation"));
        return new SteamCircuit
        {
            PressureDrop = dryer.Optional("pressure-drop")?.Quantity(Dimensions.Pressure, 0, 1e4) ?? usual.PressureDrop,
            FanEfficiency = dryer.Optional("fan-efficiency")?.Share(0.2) ?? usual.FanEfficiency,
            InsulationThickness = insulation?.Optional("thickness")?.Quantity(Dimensions.Length, 0, 1) ?? usual.InsulationThickness,
            InsulationConductivity = insulation?.Optional("conductivity")?.Quantity(Conductivity, 0.005, 2) ?? usual.InsulationConductivity,
            AmbientTemperature = ambient?.Quantity(Dimensions.Temperature, -40, 50) ?? usual.AmbientTemperature,
        };
    }
}
