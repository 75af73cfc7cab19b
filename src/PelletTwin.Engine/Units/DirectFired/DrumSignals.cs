using PelletTwin.Engine.Signals;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>Where a line has the signals of a direct-fired drum.</summary>
internal sealed class DrumSignals(UnitContext context)
{
    public IReadOnlyList<SignalDefinition> All { get; } = context.Signals;

    public int InletTemperature { get; } = context.Require(SignalKinds.InletTemperature);

    public int OutletTemperature { get; } = context.Require(SignalKinds.OutletTemperature);

    public int FeedRate { get; } = context.Require(SignalKinds.FeedRate);

    public int? FuelFlow { get; } = context.Find(SignalKinds.FuelFlow);

    public int? GasFlow { get; } = context.Find(SignalKinds.GasFlow);

    public int? FeedMoisture { get; } = context.Find(SignalKinds.FeedMoisture);

    public int? FanSpeed { get; } = context.Find(SignalKinds.FanSpeed);

    public Dimension? GasFlowDimension => GasFlow is { } signal ? All[signal].Dimension : null;
}
