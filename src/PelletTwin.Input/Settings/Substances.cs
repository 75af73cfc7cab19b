using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Input.Settings;

/// <summary>The built-in materials and fuels, and those that a file defines under <c>materials</c> and <c>fuels</c>.</summary>
internal sealed record Substances(IReadOnlyList<Material> Materials, IReadOnlyList<Fuel> Fuels)
{
    public static Substances BuiltIn { get; } = new(Material.BuiltIn, Fuel.BuiltIn);

    // The file's own entries come first, so that one can replace a built-in of the same name.
    public static Substances Read(Setting root) => new(
        [.. (root.Optional("materials")?.Entries() ?? []).Select(entry => ReadMaterial(entry.Key, entry.Value)), .. Material.BuiltIn],
        [.. (root.Optional("fuels")?.Entries() ?? []).Select(entry => ReadFuel(entry.Key, entry.Value)), .. Fuel.BuiltIn]);

    public Material MaterialNamed(Setting name) => name.Choice(Materials, material => material.Name);

    public Fuel FuelNamed(Setting name) => name.Choice(Fuels, fuel => fuel.Name);

    /// <summary>Reads a <c>burner</c> section: its fuel, and optionally its efficiency and the fuel's moisture.</summary>
    public Burner ReadBurner(Setting section)
    {
        var fuel = FuelNamed(section.Required("fuel"));
        fuel = Burnable(section, fuel with { Moisture = section.Optional("fuel-moisture")?.Moisture() ?? fuel.Moisture });
        return new Burner(fuel, section.Optional("efficiency")?.Share(min: 0.2) ?? fuel.TypicalEfficiency);
    }

    private static Material ReadMaterial(string name, Setting section)
    {
        var like = section.Optional("like") is { } other ? BuiltIn.MaterialNamed(other) : Material.BuiltIn.FirstOrDefault(m => m.Name == name) ?? Material.Sawdust;
        return new Material
        {
            Name = name,
            HeatCapacity = section.Optional("heat-capacity") is { } heat ? new(heat.Quantity(Dimensions.HeatCapacity, 500, 4000), 0) : like.HeatCapacity,
            ParticleSize = section.Optional("particle-size")?.Quantity(Dimensions.Length, 5e-5, 0.1) ?? like.ParticleSize,
            ParticleDensity = section.Optional("particle-density")?.Quantity(Dimensions.Density, 50, 2500) ?? like.ParticleDensity,
            BulkDensity = section.Optional("bulk-density")?.Quantity(Dimensions.Density, 10, 1500) ?? like.BulkDensity,
        };
    }

    private static Fuel ReadFuel(string name, Setting section)
    {
        var like = section.Optional("like") is { } other ? BuiltIn.FuelNamed(other) : Fuel.BuiltIn.FirstOrDefault(fuel => fuel.Name == name);
        var given = like is null ? section.Required("analysis") : section.Optional("analysis");
        var analysis = given is null ? like!.Analysis : ReadAnalysis(given);
        return Burnable(section, new Fuel
        {
            Name = name,
            Analysis = analysis,
            HigherHeatingValue = section.Optional("higher-heating-value")?.Quantity(Dimensions.SpecificEnergy, 1e6, 150e6)
                ?? (given is null ? like!.HigherHeatingValue : analysis.BoieHeatingValue),
            Moisture = section.Optional("moisture")?.Moisture() ?? like?.Moisture ?? default,
            NormalDensity = section.Optional("normal-density")?.Positive(Dimensions.Density, 5) ?? like?.NormalDensity,
            TypicalEfficiency = like?.TypicalEfficiency ?? Fuel.Pellets.TypicalEfficiency,
        });
    }

    public static UltimateAnalysis ReadAnalysis(Setting section)
    {
        double Minor(string element) => section.Optional(element)?.Share() ?? 0;
        var analysis = new UltimateAnalysis(section.Required("carbon").Share(), section.Required("hydrogen").Share(), Minor("oxygen"), Minor("nitrogen"), Minor("sulfur"));
        var total = 1 - analysis.Ash + (section.Optional("ash")?.Share() ?? Math.Max(0, analysis.Ash));
        return Math.Abs(total - 1) <= 0.01
            ? analysis
            : throw section.Error(FormattableString.Invariant($"the shares of the dry fuel add up to {100 * total:F1} %, not 100 %."));
    }

    private static Fuel Burnable(Setting section, Fuel fuel) =>
        fuel is { LowerHeatingValue: > 0, StoichiometricAir: > 0 } ? fuel : throw section.Error("this fuel would give no heat. Check its analysis and moisture.");
}
