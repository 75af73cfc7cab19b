using PelletTwin.Physics.Beds;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>One steady state of a belt dryer whose length is known. Flows are in kg/s, powers in W and the belt's speed in m/s.</summary>
internal sealed record BeltPoint(BeltDesign Design, SteadyBelt Belt, AmbientAir Ambient, double BeltSpeed, double FanSpeed)
{
    public BeltDryer Dryer => Design.Dryer;

    public IReadOnlyList<SteadyStage> Stages => Belt.Stages;

    public DryBasis FeedMoisture => new(Belt.Feed.MoistureRatio);

    public DryBasis OutletMoisture => new(Belt.Product.MoistureRatio);

    /// <summary>s.</summary>
    public double DryingTime => Dryer.Length / BeltSpeed;

    public double Product => Belt.Feed.DryFlow * (1 + OutletMoisture.Ratio);

    public double Heat => Stages.Sum(stage => stage.HeaterDuty);

    public double OutdoorAir => Stages.Sum(stage => stage.Fresh.DryFlow - stage.Reused);

    public double FanAir => Stages.Sum(stage => stage.Heated.DryFlow);

    public double FanPower => Enumerable.Range(0, Stages.Count).Sum(StageFanPower);

    /// <summary>Where wood would settle in a stage's heated air.</summary>
    public static DryBasis EquilibriumMoisture(SteadyStage stage) => WoodIsotherm.HailwoodHorrobin(stage.Heated.Temperature, stage.Heated.RelativeHumidity);

    /// <summary>Pa across the bed alone.</summary>
    public double BedPressureDrop(int stage)
    {
        var air = Stages[stage].Heated;
        var velocity = air.VolumeFlow * (1 - Dryer.Bypass) / (Dryer.Area * Dryer.Stages[stage].Share);
        return Design.BedDepth * PackedBed.PressureGradient(
            velocity, Dryer.Material.ParticleSize, Dryer.Voidage, MoistAir.Density(air.Temperature, air.Humidity), MoistAir.Viscosity(air.Temperature));
    }

    /// <summary>Volume times pressure over efficiency (Holmberg and Ahtila 2004, eq. 6), for a fan that draws the exhaust.</summary>
    public double StageFanPower(int stage) =>
        Stages[stage].Exhaust.VolumeFlow * (BedPressureDrop(stage) + Design.PressureDrop * FanSpeed * FanSpeed) / Design.FanEfficiency;
}
