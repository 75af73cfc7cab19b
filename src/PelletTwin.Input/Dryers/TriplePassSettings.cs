using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;
using PelletTwin.Physics.TriplePass;

namespace PelletTwin.Input.Dryers;

/// <summary>The keys of a triple-pass rotary dryer that plant configs and studies share.</summary>
internal static class TriplePassSettings
{
    private const int MostFractions = 20;
    private const double NarrowestRing = 0.05;

    public static TriplePassDrum Drum(Setting section, Material material)
    {
        var inner = section.Required("inner-diameter").Quantity(Dimensions.Length, 0.2, 8);
        var middle = Around(section.Required("middle-diameter"), inner);
        var outer = new RotaryDrum(
            Around(section.Required("outer-diameter"), middle),
            section.Required("length").Quantity(Dimensions.Length, 1, 60),
            section.Optional("shell-loss")?.Quantity(Dimensions.HeatTransfer, 0, 100) ?? 20,
            material)
        {
            ResidenceFactor = ResidenceFactor(section),
            RateFactor = DryingFactor(section),
        };
        var drum = new TriplePassDrum(outer, middle, inner, Fractions(section.Optional("fractions"), material));
        return drum with { AngleOfRepose = section.Optional("angle-of-repose")?.Number(10, 90) ?? drum.AngleOfRepose };
    }

    private static double Around(Setting diameter, double inside) => diameter.Quantity(Dimensions.Length, 0.2, 12) is var value && value >= inside + 2 * NarrowestRing
        ? value
        : throw diameter.Error($"'{diameter.Text()}' leaves no room around the drum inside it, which is {inside:G3} m across.");

    private static List<ParticleFraction> Fractions(Setting? list, Material material)
    {
        if (list is null)
        {
            return [new(material.Name, 1, ParticleShape.Sphere(material.ParticleSize), material.ParticleDensity)];
        }

        var items = list.Items() is { Count: > 0 and <= MostFractions } all ? all : throw list.Error($"give 1 to {MostFractions} fractions.");
        var fractions = items.Zip(Shares.Read(list, "fractions"), (item, share) => new ParticleFraction(
            item.Required("name").Text(), share, Shape(item), item.Optional("density")?.Quantity(Dimensions.Density, 50, 2500) ?? material.ParticleDensity)
        {
            ResidenceFactor = ResidenceFactor(item),
            DryingFactor = DryingFactor(item),
        }).ToList();
        return fractions.CountBy(fraction => fraction.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw list.Error($"two fractions are named '{repeated}'.")
            : fractions;
    }

    private static ParticleShape Shape(Setting fraction)
    {
        double Size(string key) => fraction.Required(key).Quantity(Dimensions.Length, 5e-5, 0.3);
        return fraction.Required("shape").Choice("sphere", "disc", "cylinder") switch
        {
            "disc" => ParticleShape.Disc(Size("diameter"), Size("thickness")),
            "cylinder" => ParticleShape.Cylinder(Size("diameter"), Size("length")),
            _ => ParticleShape.Sphere(Size("diameter")),
        };
    }

    private static double ResidenceFactor(Setting section) => section.Optional("residence-factor")?.Number(0.05, 50) ?? 1;

    private static double DryingFactor(Setting section) => section.Optional("drying-factor")?.Number(0.01, 100) ?? 1;
}
