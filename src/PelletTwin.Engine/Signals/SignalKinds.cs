using static PelletTwin.Input.Units.Dimensions;

namespace PelletTwin.Engine.Signals;

/// <summary>The signals that any line may have. Ranges start a little below zero, since idle instruments do.</summary>
internal static class SignalKinds
{
    private static readonly SignalRange Solids = new(MassFlow, -0.2, 60);
    private static readonly SignalRange ElectricPower = new(Power, -2e4, 2e7);
    private static readonly SignalRange MotorCurrent = new(Current, -10, 5000);

    public static SignalKind FuelFlow { get; } = new("burner.fuel-flow", "Fuel flow", new(MassFlow, -0.02, 10), new(NormalVolumeFlow, -0.01, 5), new(Power, -2e5, 1.5e8));

    public static SignalKind InletTemperature { get; } = new("dryer.inlet-temperature", "Inlet temperature", new SignalRange(Temperature, -50, 1000));

    public static SignalKind OutletTemperature { get; } = new("dryer.outlet-temperature", "Outlet temperature", new SignalRange(Temperature, -50, 400));

    public static SignalKind GasFlow { get; } = new("dryer.gas-flow", "Gas flow", new(MassFlow, -1, 500), new(VolumeFlow, -1, 800), new(NormalVolumeFlow, -1, 400));

    public static SignalKind FeedRate { get; } = new("dryer.feed-rate", "Wet feed rate", Solids);

    public static SignalKind FeedMoisture { get; } = new("dryer.feed-moisture", "Feed moisture", new SignalRange(Moisture, 0, 0.9)) { NeedsProduct = true };

    public static SignalKind DrumSpeed { get; } = new("dryer.drum-speed", "Drum speed", new SignalRange(RotationSpeed, -0.01, 1)) { MayBeConstant = true };

    public static SignalKind FanSpeed { get; } = new("dryer.fan-speed", "Fan speed", new SignalRange(Share, -0.02, 1.3)) { MayBeConstant = true };

    public static SignalKind OutletMoisture { get; } = new("dryer.outlet-moisture", "Moisture meter", new SignalRange(Moisture, -0.02, 0.7)) { NeedsProduct = true };

    public static SignalKind AmbientTemperature { get; } = new("ambient.temperature", "Air temperature", new SignalRange(Temperature, -60, 60)) { MayBeConstant = true };

    public static SignalKind AmbientHumidity { get; } = new("ambient.humidity", "Air humidity", new SignalRange(Share, 0, 1.1)) { MayBeConstant = true };

    public static SignalKind MillCurrent { get; } = new("mill.current", "Mill current", MotorCurrent);

    public static SignalKind MillPower { get; } = new("mill.power", "Mill power", ElectricPower);

    public static SignalKind PressCurrent { get; } = new("press.current", "Press current", MotorCurrent);

    public static SignalKind PressPower { get; } = new("press.power", "Press power", ElectricPower);

    public static SignalKind PressOutput { get; } = new("press.output", "Pellet output", Solids);

    public static SignalKind AuxiliaryPower { get; } = new("auxiliary.power", "Auxiliary power", ElectricPower) { MayBeConstant = true };

    public static IReadOnlyList<SignalKind> Common { get; } =
    [
        FuelFlow, InletTemperature, OutletTemperature, GasFlow, FeedRate, FeedMoisture, DrumSpeed, FanSpeed, OutletMoisture,
        AmbientTemperature, AmbientHumidity, MillCurrent, MillPower, PressCurrent, PressPower, PressOutput, AuxiliaryPower,
    ];
}
