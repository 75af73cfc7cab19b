using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.Torrefaction.Chemistry;
using PelletTwin.Physics.Torrefaction.Reactor;

namespace PelletTwin.Input.Torrefaction;

/// <summary>The keys of a torrefaction reactor that plant configs and studies share.</summary>
internal static class ReactorSettings
{
    private static readonly Dimension Rate = new("rate constant", new Unit("1/s", 1).Or("/s", "s-1"), new Unit("1/min", 1.0 / 60).Or("/min", "min-1"));
    private static readonly Dimension MolarEnergy = new("activation energy", new Unit("kJ/mol", 1e3), new Unit("J/mol", 1));

    /// <summary>Reads <c>material</c>, <c>analysis</c>, <c>higher-heating-value</c>, <c>kinetics</c> and <c>reaction-heat</c>. Each defaults to willow's.</summary>
    public static Feedstock Wood(Setting section, Substances substances) => Wood(section, ChipSettings.Material(section, substances, Feedstock.Willow.Material));

    /// <summary>The same for a material that is named elsewhere.</summary>
    public static Feedstock Wood(Setting section, Material material)
    {
        var willow = Feedstock.Willow;
        var analysis = section.Optional("analysis") is { } given ? Substances.ReadAnalysis(given) : willow.Analysis;
        if (analysis is not { Carbon: >= 0.35 and <= 0.6, Hydrogen: >= 0.04 and <= 0.08, Oxygen: >= 0.3 })
        {
            throw section.Required("analysis").Error("the volatiles are those of raw biomass, which has 35 to 60 % carbon, 4 to 8 % hydrogen and at least 30 % oxygen.");
        }

        var heatingValue = section.Optional("higher-heating-value")?.Quantity(Dimensions.SpecificEnergy, 12e6, 26e6) ?? analysis.BoieHeatingValue;
        return new Feedstock(material, analysis, heatingValue, section.Optional("kinetics") is { } kinetics ? Kinetics(kinetics) : willow.Kinetics)
        {
            ReactionHeat = section.Optional("reaction-heat") is { } heat ? ReactionHeat(heat) : default,
        };
    }

    public static double Length(Setting length) => length.Quantity(Dimensions.Length, 0.1, 60);

    /// <summary>A bed of the given length, with the section's diameter, gas direction and heat transfer.</summary>
    public static MovingBed Bed(Setting section, Feedstock wood, double length)
    {
        var bed = new MovingBed(wood, section.Required("diameter").Quantity(Dimensions.Length, 0.05, 12), length);
        return bed with
        {
            FilmCoefficient = section.Optional("film-coefficient")?.Quantity(Dimensions.HeatTransfer, 5, 2000) ?? bed.FilmCoefficient,
            ShellLoss = section.Optional("shell-loss")?.Quantity(Dimensions.HeatTransfer, 0, 30) ?? bed.ShellLoss,
        };
    }

    public static GasDirection Direction(Setting section) => section.Optional("gas-direction")?.Choice<GasDirection>() ?? GasDirection.CounterCurrent;

    private static (double First, double Second) ReactionHeat(Setting heat)
    {
        if (heat.Text().Equals("boie", StringComparison.OrdinalIgnoreCase))
        {
            return Feedstock.BoieReactionHeat;
        }

        var released = heat.Quantity(Dimensions.SpecificEnergy, -2e6, 2e6);
        return (released, released);
    }

    private static TorrefactionKinetics Kinetics(Setting section)
    {
        Arrhenius Step(string key)
        {
            var step = section.Required(key);
            return new(step.Required("factor").Positive(Rate, 1e40), step.Required("activation-energy").Quantity(MolarEnergy, 1e4, 4e5));
        }

        return new(Step("k1"), Step("kv1"), Step("k2"), Step("kv2"));
    }
}
