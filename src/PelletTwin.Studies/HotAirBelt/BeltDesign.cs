using PelletTwin.Input.Dryers;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>How one stage is run with its fan at full speed.</summary>
/// <param name="AirTemperature">°C.</param>
/// <param name="AirVelocity">m/s of heated air over the belt's area.</param>
/// <param name="Recirculation">The share of that air which is the stage's own exhaust.</param>
internal sealed record StageDuty(double AirTemperature, double AirVelocity, double Recirculation = 0)
{
    public HeatingMedium? Heating { get; init; }
}

/// <summary>The <c>dryer</c> section of a belt study.</summary>
/// <param name="Dryer">Its length is NaN when the study is to find it.</param>
/// <param name="BedDepth">m.</param>
/// <param name="Stages">One for each of the dryer's stages.</param>
internal sealed record BeltDesign(BeltDryer Dryer, double BedDepth, IReadOnlyList<StageDuty> Stages)
{
    public const double HottestAir = 190;

    /// <summary>Pa across a stage's heater, belt and ducts at full air flow. The bed's own drop is added to it.</summary>
    public double PressureDrop { get; init; } = 400;

    public double FanEfficiency { get; init; } = 0.8;

    public static BeltDesign Read(Setting section, Material material)
    {
        var stages = section.Required("stages");
        var dryer = BeltSettings.Dryer(section, material, section.Optional("length") is null ? double.NaN : BeltSettings.Length(section));
        var design = new BeltDesign(dryer, ReadDepth(section), [.. stages.Items().Select(ReadStage)]);
        return design with
        {
            PressureDrop = section.Optional("pressure-drop")?.Quantity(Dimensions.Pressure, 0, 1e4) ?? design.PressureDrop,
            FanEfficiency = section.Optional("fan-efficiency")?.Share(min: 0.1) ?? design.FanEfficiency,
        };
    }

    public static double ReadDepth(Setting section) => section.Required("bed-depth").Quantity(Dimensions.Length, 0.005, 2);

    public static double ReadVelocity(Setting section) => section.Required("air-velocity").Quantity(Dimensions.Speed, 0.02, 5);

    private static StageDuty ReadStage(Setting stage) =>
        new(stage.Required("air-temperature").Quantity(Dimensions.Temperature, 20, HottestAir), ReadVelocity(stage), BeltSettings.Recirculation(stage))
        {
            Heating = stage.Optional("heating") is { } heating ? HeatingMedium.Read(heating) : null,
        };
}
