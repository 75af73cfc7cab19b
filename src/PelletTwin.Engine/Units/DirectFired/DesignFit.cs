using MathNet.Numerics.RootFinding;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>Sets a drum's drying rate from its design point, so that an uncalibrated twin starts near the truth.</summary>
internal static class DesignFit
{
    private const double Step = 10;

    /// <summary>Null when the design point is incomplete, or beyond what any drying rate gives.</summary>
    public static double? DryingRate(DrumUnit unit)
    {
        if (unit.Design is not { GasFlow: not null, FeedRate: { } feed, InletTemperature: { } inlet, OutletMoisture: { } target })
        {
            return null;
        }

        var model = new DrumModel(unit, ParameterValues.Defaults.With(DrumParameters.FeederCoupling, 0));
        var inputs = unit.Inputs.Select(input => input.Default).ToArray();
        var (state, outputs) = (new double[model.States.Count], new double[model.OutputCount]);
        model.Guess(state, inputs, [.. unit.Signals.All.Select(_ => double.NaN)]);
        (state[DrumModel.InletTemperature], state[DrumModel.Feeder]) = (inlet, feed);

        double Settled(int output)
        {
            model.Run(state, inputs, model.SettlingTime(state, inputs), Step, outputs);
            return outputs[output];
        }

        // Without a root it leaves the unknown at the nearer end.
        bool Solve(int unknown, double low, double high, double accuracy, Func<double> error)
        {
            double At(double value)
            {
                state[unknown] = value;
                return error();
            }

            var (atLow, atHigh) = (At(low), At(high));
            if (atLow * atHigh < 0 && Brent.TryFindRoot(At, low, high, accuracy, 30, out var root))
            {
                state[unknown] = root;
                return true;
            }

            At(Math.Abs(atLow) < Math.Abs(atHigh) ? low : high);
            return false;
        }

        // The twin reads feed moisture from the outlet temperature, so that temperature matters more than the stated feed moisture.
        var stated = state[DrumModel.FeedMoisture];
        double ExcessMoisture()
        {
            if (unit is { Design.OutletTemperature: { } outlet, Signals.FeedMoisture: null })
            {
                Solve(DrumModel.FeedMoisture, 0.4 * stated, 2 * stated, 1e-3, () => (Settled(DrumModel.OutletReading) - outlet) / 100);
            }

            return Settled(UnitOutputs.OutletMoisture) - target;
        }

        return Solve(DrumModel.Ease, -4, 4, 1e-2, () => 10 * ExcessMoisture()) ? Math.Exp(state[DrumModel.Ease]) : null;
    }
}
