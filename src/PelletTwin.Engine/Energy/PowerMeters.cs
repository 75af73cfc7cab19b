using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Physics.Motors;

namespace PelletTwin.Engine.Energy;

/// <summary>W by stage, and kg/s of pellets. NaN where there is no good signal.</summary>
internal readonly record struct Powers(double Fuel, double Mill, double Press, double Auxiliary, double Pellets);

/// <summary>Turns a frame's flows and currents into powers.</summary>
internal sealed class PowerMeters(LineDefinition line)
{
    private readonly int? fuel = line.IndexOf(SignalKinds.FuelFlow), auxiliary = line.IndexOf(SignalKinds.AuxiliaryPower), pellets = line.IndexOf(SignalKinds.PressOutput);
    private readonly Drive mill = new(line.IndexOf(SignalKinds.MillPower), line.IndexOf(SignalKinds.MillCurrent), line.Mill.Motor);
    private readonly Drive press = new(line.IndexOf(SignalKinds.PressPower), line.IndexOf(SignalKinds.PressCurrent), line.PressMotor);
    private readonly double wattsPerFuelUnit = line.IndexOf(SignalKinds.FuelFlow) is { } signal ? FuelMeter.WattsPerUnit(line.Signals[signal], line.Burner) : double.NaN;

    public bool MeasuresPress => (press.Power ?? press.Current) is not null;

    public Powers Read(Frame frame) =>
        new(Math.Max(0, frame[fuel] * wattsPerFuelUnit), mill.Read(frame), press.Read(frame), Math.Max(0, frame[auxiliary]), Math.Max(0, frame[pellets]));

    private sealed record Drive(int? Power, int? Current, Motor? Motor)
    {
        public double Read(Frame frame) => Math.Max(0, double.IsNaN(frame[Power]) ? Motor?.Power(frame[Current]) ?? double.NaN : frame[Power]);
    }
}
