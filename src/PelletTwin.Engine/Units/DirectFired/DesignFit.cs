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

        bool Solve(int unknown, double low, double high, Func<double> error)
        {
            double At(double value)
            {
                state[unknown] = value;
                return error();
            }

            return At(low) * At(high) < 0 && Brent.TryFindRoot(At, low, high, 1e-3, 30, out state[unknown]);
        }

        bool FitEase() => Solve(DrumModel.Ease, -4, 4, () => 100 * (Settled(UnitOutputs.OutletMoisture) - target));

        // The twin reads feed moisture from the outlet temperature, so that temperature matters more than the stated feed moisture.
        var stated = state[DrumModel.FeedMoisture];
        if (unit.Design.OutletTemperature is { } outlet && unit.Signals.FeedMoisture is null)
        {
            var isSolved = true;
            for (var round = 0; round < 8 && isSolved; round++)
            {
                FitEase();
                isSolved = Solve(DrumModel.FeedMoisture, 0.4 * stated, 2 * stated, () => Settled(DrumModel.OutletReading) - outlet);
                if (isSolved && Math.Abs(outputs[UnitOutputs.OutletMoisture] - target) < 0.001)
                {
                    return Math.Exp(state[DrumModel.Ease]);
                }

                // The heat balance fixes the water that leaves, so the outlet's excess came in with the feed.
                state[DrumModel.FeedMoisture] -= (outputs[UnitOutputs.OutletMoisture] - target) / (1 - target) * (1 + stated);
            }

            state[DrumModel.FeedMoisture] = stated;
        }

        return FitEase() ? Math.Exp(state[DrumModel.Ease]) : null;
    }
}
