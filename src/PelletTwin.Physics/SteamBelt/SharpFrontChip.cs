using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>What a layer did in a step, per kg of dry matter: J taken from the steam, kg evaporated, and the °C its surface reached.</summary>
internal readonly record struct LayerExchange(double Heat, double Evaporated, double SurfaceTemperature);

/// <summary>
/// A sphere that dries at a front, which heat reaches through the film and the dry shell (Alamia 2015, eqs. 9-20, 25 and 26).
/// Water leaves only once the front is at 105 °C. His eq. 18 lets some leave earlier, which cannot happen in pure steam.
/// </summary>
/// <param name="Material">Its bulk density is of dry matter.</param>
/// <param name="Conductivity">W/m·K of the dry wood.</param>
internal sealed record SharpFrontChip(Material Material, double Conductivity)
{
    /// <summary>°C (section 3.6).</summary>
    public const double FrontTemperature = 105;

    /// <summary>Chips of 20 mm, with the heat capacity of eq. 6 and the bulk density that Table 3 implies. The particle density is ours.</summary>
    public static SharpFrontChip Beech { get; } = Of(new Material
    {
        Name = "beech-chips",
        HeatCapacity = new(4.206 * PhysicalConstants.ZeroCelsius - 37.7, 4.206),
        ParticleSize = 0.02,
        ParticleDensity = 680,
        BulkDensity = 332,
    });

    /// <summary>The share of the surface that steam reaches, since chips overlap. The default is fitted to the times in Table 2.</summary>
    public double ExposedSurface { get; init; } = 0.45;

    /// <summary>With the conductivity across the grain, k = G·(0.1941 + 0.4064·X) + 0.01864 W/m·K for specific gravity G above 0.3 (Wood Handbook, from memory).</summary>
    public static SharpFrontChip Of(Material material) => new(material, material.ParticleDensity / 1000 * 0.1941 + 0.01864);

    public double Reynolds(double steamFlux, double celsius) => steamFlux * Material.ParticleSize / SuperheatedSteam.Viscosity(celsius);

    /// <summary>W/m²·K at a flux in kg/m²·s (eq. 25).</summary>
    public double FilmCoefficient(double steamFlux, double celsius)
    {
        var conductivity = SuperheatedSteam.Conductivity(celsius);
        var prandtl = Water.Vapour.At(celsius) * SuperheatedSteam.Viscosity(celsius) / conductivity;
        return conductivity / Material.ParticleSize * PackedBed.Nusselt(Reynolds(steamFlux, celsius), prandtl);
    }

    /// <summary>The share of the film coefficient that is left while vapour leaves at a flux in kg/m²·s: φ/(e^φ − 1), with φ = flux·cp/h (eq. 26).</summary>
    public static double Blowing(double vapourFlux, double filmCoefficient)
    {
        var ratio = Math.Min(vapourFlux * Water.Vapour.At(FrontTemperature) / filmCoefficient, 30);
        return ratio < 1e-4 ? 1 - ratio / 2 : ratio / (Math.Exp(ratio) - 1);
    }

    /// <summary>One implicit step in steam that arrives at some °C, with a capacity in W/K per kg of dry matter.</summary>
    public LayerExchange Advance(ref BedLayer layer, double steamTemperature, double steamCapacity, double filmCoefficient, double seconds)
    {
        var surface = 6 * ExposedSurface / (Material.ParticleDensity * Material.ParticleSize);
        var paths = new HeatPaths(this, layer, seconds);
        var flows = paths.Solve(steamTemperature, steamCapacity, filmCoefficient * surface);
        if (flows.ToFront > flows.ToCore)
        {
            var vapourFlux = (flows.ToFront - flows.ToCore) / Water.LatentHeat(FrontTemperature) / surface;
            flows = paths.Solve(steamTemperature, steamCapacity, filmCoefficient * surface * Blowing(vapourFlux, filmCoefficient));
        }

        var moisture = layer.Moisture;
        layer = layer with { CoreEnthalpy = layer.CoreEnthalpy + flows.ToCore * seconds, ShellEnthalpy = layer.ShellEnthalpy + (flows.FromSteam - flows.ToCore) * seconds };
        layer = flows.ToFront > flows.ToCore ? MoveFront(layer, (flows.ToFront - flows.ToCore) * seconds) : layer;
        return new(flows.FromSteam * seconds, moisture - layer.Moisture, flows.SurfaceTemperature);
    }

    // The heat at the front turns some core into shell and vapour. What is over when the core is gone stays in the shell.
    private BedLayer MoveFront(BedLayer layer, double heat)
    {
        var vapour = layer.Moisture * Water.VapourEnthalpy(FrontTemperature);
        var toDryAll = layer.Core * Material.HeatCapacity.Enthalpy(FrontTemperature) + vapour + layer.Moisture * Sorption.Heat(layer.Moisture) - layer.CoreHeat;
        var left = heat < toDryAll ? 1 - heat / toDryAll : 0;
        var core = left * layer.CoreHeat - Sorption.BindingEnergy(left * layer.Moisture);
        return new(left * layer.Core, left * layer.Moisture, core, layer.Enthalpy - (1 - left) * vapour - core);
    }

    /// <summary>Resistances in K per W/kg between the surface, the shell's centre of mass, the front and the core's, as in steady conduction.</summary>
    private readonly struct HeatPaths
    {
        private readonly double core, shell, shellStorage, outerShell, innerShell, intoCore;

        public HeatPaths(SharpFrontChip chip, in BedLayer layer, double seconds)
        {
            var (wood, share) = (chip.Material, Math.Clamp(layer.Core, 0, 1));
            var sphere = wood.ParticleDensity * wood.ParticleSize * wood.ParticleSize / 12;
            var (shellRadius, frontRadius) = (Math.Cbrt((1 + share) / 2), Math.Cbrt(share));
            (core, shell) = layer.Temperatures(wood);
            shellStorage = (1 - share) * wood.HeatCapacity.At(shell) / seconds + 1e-12;
            outerShell = sphere * (1 / shellRadius - 1) / chip.Conductivity;
            innerShell = layer.HasCore ? sphere * (1 / frontRadius - 1 / shellRadius) / chip.Conductivity : double.PositiveInfinity;

            var moistConductivity = chip.Conductivity + wood.ParticleDensity / 1000 * 0.4064 * layer.CoreMoisture;
            var coreCapacity = share * wood.HeatCapacity.At(core) + layer.Moisture * Water.LiquidHeatCapacity;
            intoCore = layer.HasCore ? sphere * (Math.Cbrt(2) - 1) / frontRadius / moistConductivity + seconds / coreCapacity : 0;
        }

        public (double FromSteam, double ToFront, double ToCore, double SurfaceTemperature) Solve(double steam, double steamCapacity, double film)
        {
            var toSteam = steamCapacity > 0 ? steamCapacity * (1 - Math.Exp(-1 / ((1 / film + outerShell) * steamCapacity))) : 0;

            // Seen from the front, the steam and the shell's stored heat are one source behind one resistance.
            var behind = 1 / (toSteam + shellStorage);
            var source = (toSteam * steam + shellStorage * shell) * behind;
            var toCore = (source - core) / (behind + innerShell + intoCore);
            var toFront = toCore;
            if (intoCore > 0 && core + toCore * intoCore > FrontTemperature)
            {
                (toFront, toCore) = ((source - FrontTemperature) / (behind + innerShell), (FrontTemperature - core) / intoCore);
            }

            var newShell = source - toFront * behind;
            var fromSteam = toSteam * (steam - newShell);
            return (fromSteam, toFront, toCore, newShell + fromSteam * outerShell);
        }
    }
}
