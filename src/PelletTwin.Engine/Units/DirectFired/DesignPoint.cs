using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>One known operating point, in SI. Any part of it may be missing.</summary>
internal sealed record DesignPoint(
    double? GasFlow, double? FanSpeed, double? DrumSpeed, double? FeedRate, double? FeedMoisture, double? OutletMoisture,
    double? InletTemperature, double? OutletTemperature, double? ResidenceTime)
{
    public static DesignPoint Read(Setting? section) => new(
        section?.Optional("gas-flow")?.Quantity(Dimensions.MassFlow, 0.05, 500),
        section?.Optional("fan-speed")?.Share(min: 0.05, max: 1.3),
        section?.Optional("drum-speed")?.Quantity(Dimensions.RotationSpeed, 0.005, 1),
        section?.Optional("feed-rate")?.Quantity(Dimensions.MassFlow, 0.005, 60),
        section?.Optional("feed-moisture")?.Quantity(Dimensions.Moisture, 0.05, 0.85),
        section?.Optional("outlet-moisture")?.Quantity(Dimensions.Moisture, 0.005, 0.6),
        section?.Optional("inlet-temperature")?.Quantity(Dimensions.Temperature, 60, 1000),
        section?.Optional("outlet-temperature")?.Quantity(Dimensions.Temperature, 25, 300),
        section?.Optional("residence-time")?.Quantity(Dimensions.Time, 20, 7200));
}
