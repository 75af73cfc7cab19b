using PelletTwin.Physics.Properties;

namespace PelletTwin.Input.Settings;

/// <summary>Reads the <c>material</c> of a packed bed of chips.</summary>
internal static class ChipSettings
{
    private const double DensestPacking = 0.75;

    /// <summary>The usual material is the default, and may also be named.</summary>
    public static Material Material(Setting section, Substances substances, Material usual) =>
        Permeable(section, section.Optional("material")?.Choice([.. substances.Materials, usual], candidate => candidate.Name) ?? usual);

    /// <summary>Refuses the material that a section names unless gas can pass a bed of it.</summary>
    public static Material Permeable(Setting section, Material material) => material.BulkDensity <= DensestPacking * material.ParticleDensity
        ? material
        : throw section.Required("material").Error($"gas cannot pass a bed of '{material.Name}': its bulk density must be at most {100 * DensestPacking} % of its particle density.");
}
