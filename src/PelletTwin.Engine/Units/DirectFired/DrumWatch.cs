using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Signals;
using static System.FormattableString;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>A direct-fired drum's own alarms: fire risk, and less gas through the burner than the fan should draw.</summary>
internal sealed class DrumWatch(DrumSignals signals, DrumWatch.Limits hottest, AlarmBoard alarms, Dictionary<string, double> memory) : IUnitWatch
{
    private const double LeakShare = 0.08;
    private const double Deadband = 5;

    private readonly Alarm overtemperature = alarms.Get(AlarmKinds.DryerOvertemperature);
    private readonly Alarm leak = alarms.Get(AlarmKinds.AirLeak);
    private readonly Baseline gasPerFan = new(memory, "gas-per-fan", TimeSpan.FromMinutes(5));
    private readonly bool seesLeaks = signals.FanSpeed is not null && signals is not { FuelFlow: null, GasFlow: null };

    public bool ExplainsDrift => leak.IsOpen || gasPerFan.Ratio < 1 - LeakShare / 3;

    public void Check(Frame frame, double seconds, bool isRunning, ReadOnlySpan<double> state, ReadOnlySpan<double> outputs)
    {
        var (inlet, outlet) = (frame[signals.InletTemperature], frame[signals.OutletTemperature]);
        outlet = double.IsNaN(outlet) && !outputs.IsEmpty && !double.IsNaN(inlet) ? outputs[DrumModel.OutletReading] : outlet;
        var slack = overtemperature.IsOpen ? Deadband : 0;
        var isOutletHot = outlet > hottest.Outlet - slack;

        // Losing the signals is no sign that the drum has cooled.
        if (!double.IsNaN(outlet) && overtemperature.IsDue(frame.Time, isOutletHot || inlet > hottest.Inlet - slack))
        {
            var (signal, value, limit) = isOutletHot ? (signals.All[signals.OutletTemperature], outlet, hottest.Outlet) : (signals.All[signals.InletTemperature], inlet, hottest.Inlet);
            var advice = isRunning ? "Turn the burner down, and check the feed and the fan." : "There is no steady feed to take up the heat. Turn the burner down now, and keep the fan running.";
            overtemperature.Raise(frame.Time, $"Fire risk: {signal.Label.ToLowerInvariant()} is {signal.Show(value)}, above the limit of {signal.Show(limit)}. {advice}");
        }

        var isJudged = isRunning && !state.IsEmpty && !double.IsNaN(frame[signals.FanSpeed]) && !double.IsNaN(frame[signals.GasFlow ?? signals.FuelFlow] + inlet);
        if (!seesLeaks || !isJudged)
        {
            return;
        }

        gasPerFan.Add(state[DrumModel.GasPerFan], seconds);
        if (leak.IsDue(frame.Time, gasPerFan.Ratio < 1 - (leak.IsOpen ? LeakShare / 2 : LeakShare)))
        {
            var gas = outputs[DrumModel.GasMassFlow];
            leak.Raise(frame.Time, Invariant(
                $"Gas flow through the burner is {gas:F1} kg/s, but this fan speed usually draws {gas / gasPerFan.Ratio:F1} kg/s. Check the drum seals, airlocks and ducts for false air, then the fan and the fuel meter."));
        }
    }

    /// <summary>°C.</summary>
    internal sealed record Limits(double Inlet, double Outlet);
}
