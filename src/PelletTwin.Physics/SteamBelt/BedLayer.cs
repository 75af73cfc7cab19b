using System.Runtime.InteropServices;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>
/// The chips at one depth of a bed, per kg of dry matter: each a moist core inside a dry shell (Alamia 2015, 3.4).
/// Every part is conserved, so layers mix by weight.
/// </summary>
/// <param name="Core">The share of the dry matter that lies inside the drying front.</param>
/// <param name="Moisture">kg of water, all of it in the core.</param>
/// <param name="CoreEnthalpy">J above dry wood and free water at 0 °C.</param>
/// <param name="ShellEnthalpy">J above dry wood at 0 °C.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct BedLayer(double Core, double Moisture, double CoreEnthalpy, double ShellEnthalpy)
{
    /// <summary>The doubles that a layer takes in a state.</summary>
    public const int Size = 4;

    private const double Trace = 1e-9;

    public bool HasCore => Core > Trace;

    public double CoreMoisture => HasCore ? Moisture / Core : 0;

    public double Enthalpy => CoreEnthalpy + ShellEnthalpy;

    /// <summary>The core's sensible heat. As in eq. 19, the water's bond to the wood follows the moisture of the whole chip.</summary>
    public double CoreHeat => CoreEnthalpy + Sorption.BindingEnergy(Moisture);

    public static BedLayer Fresh(Material material, double celsius, DryBasis moisture) =>
        new(1, moisture.Ratio, material.Enthalpy(celsius, moisture) - Sorption.BindingEnergy(moisture.Ratio), 0);

    /// <summary>The layer whose <see cref="Temperatures"/> are these.</summary>
    public static BedLayer At(Material material, double core, double moisture, double coreTemperature, double shellTemperature) => new(
        core,
        moisture,
        core * material.HeatCapacity.Enthalpy(coreTemperature) + moisture * Water.LiquidEnthalpy(coreTemperature) - Sorption.BindingEnergy(moisture),
        (1 - core) * material.HeatCapacity.Enthalpy(shellTemperature));

    public static BedLayer Mean(ReadOnlySpan<BedLayer> layers)
    {
        var mean = layers[0];
        for (var i = 1; i < layers.Length; i++)
        {
            mean = mean.MixedWith(layers[i], 1.0 / (i + 1));
        }

        return mean;
    }

    /// <summary>The °C of core and shell. A part with no mass takes the other's.</summary>
    public (double Core, double Shell) Temperatures(Material material)
    {
        var wet = material.HeatCapacity.Plus(CoreMoisture, new(Water.LiquidHeatCapacity, 0));
        var core = HasCore ? Bounded(wet, CoreHeat / Core) : double.NaN;
        var shell = 1 - Core > Trace ? Bounded(material.HeatCapacity, ShellEnthalpy / (1 - Core)) : core;
        return (HasCore ? core : shell, shell);
    }

    /// <summary>°C, weighted by dry matter.</summary>
    public double MeanTemperature(Material material)
    {
        var (core, shell) = Temperatures(material);
        return double.Lerp(shell, core, Core);
    }

    public BedLayer MixedWith(in BedLayer other, double share) => new(
        double.Lerp(Core, other.Core, share),
        double.Lerp(Moisture, other.Moisture, share),
        double.Lerp(CoreEnthalpy, other.CoreEnthalpy, share),
        double.Lerp(ShellEnthalpy, other.ShellEnthalpy, share));

    // A filter's correction can give a sliver of shell more heat than any temperature would.
    private static double Bounded(HeatCapacityCurve curve, double enthalpy) => curve.Temperature(Math.Clamp(enthalpy, curve.Enthalpy(-60), curve.Enthalpy(400)));
}
