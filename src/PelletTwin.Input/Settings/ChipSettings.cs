using PelletTwin.Physics.Properties;

namespace PelletTwin.Input.Settings;

/// <summary>Reads the <c>material</c> of a packed bed of chips.</summary>
internal static class ChipSettings
{
    private const double DensestPacking = 0.75;

    /// <summary>The usual material is the default, and may also be named.</summary>
    public static Material Material(Setting section, Substances substances, Material usual)
    {
        if (section.Optional("material") is not { } name)
        {
            return usual;
        }

        var material = name.Choice([.. substances.Materials, usual], candidate => candidate.Name);
        return material.BulkDensity <= DensestPacking * material.ParticleDensity
            ? material
            : throw name.Error($"gas cannot pass a bed of '{material.Name}': its bulk density must be at most {100 * DensestPacking} % of its particle density.");
    }
}
