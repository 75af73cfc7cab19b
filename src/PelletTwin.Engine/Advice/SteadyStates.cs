using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Advice;

internal sealed record OperatingPoint(double[] State, double[] Inputs, double[] Outputs)
{
    /// <summary>W.</summary>
    public double Fuel => Outputs[UnitOutputs.Fuel];

    /// <summary>The input or state that moves a lever.</summary>
    public double SettingOf(UnitLever lever) => lever.Input is { } input ? Inputs[input] : State[lever.State!.Value];

    /// <summary>What a lever's signal would show.</summary>
    public double ValueOf(UnitLever lever) => lever.Output is { } output ? Outputs[output] : SettingOf(lever);
}

/// <summary>Runs a copy of the filter's state until it settles.</summary>
internal sealed class SteadyStates(UnitEstimator estimator)
{
    private const double Tolerance = 5e-4;
    private const int MostTries = 12;

    public OperatingPoint Now { get; } = new([.. estimator.Filter.State], [.. estimator.Memory.Inputs], [.. estimator.Filter.Outputs]);

    public OperatingPoint AsItIs => field ??= Settle(new([.. Now.State], Now.Inputs, [.. Now.Outputs]));

    public OperatingPoint Settle(UnitLever lever, double setting)
    {
        var point = new OperatingPoint([.. AsItIs.State], [.. Now.Inputs], [.. Now.Outputs]);
        (lever.Input is null ? point.State : point.Inputs)[lever.Input ?? lever.State!.Value] = setting;
        return Settle(point);
    }

    /// <summary>Moves a lever by the secant method until an error of order one is zero. Failing that, it gives the nearest point found.</summary>
    public (OperatingPoint Point, bool IsSolved) Solve(UnitLever lever, Func<OperatingPoint, double> error)
    {
        var start = AsItIs.SettingOf(lever);
        var reach = lever.Output is null ? lever.Max - lever.Min : Math.Max(Math.Abs(start), 1e-6);
        var (lowest, highest) = lever.State is { } state ? (estimator.Model.States[state].Min, estimator.Model.States[state].Max) : (Math.Min(start, lever.Min / 2), Math.Max(start, 2 * lever.Max));
        var (last, best, next) = (AsItIs, AsItIs, start + (start + 0.03 * reach <= highest ? 0.03 : -0.03) * reach);
        for (var i = 0; i < MostTries && Math.Abs(error(best)) > Tolerance; i++)
        {
            var point = Settle(lever, next);
            var move = error(point) * (next - last.SettingOf(lever)) / (error(last) - error(point));
            best = Math.Abs(error(point)) < Math.Abs(error(best)) ? point : best;
            if (!double.IsFinite(move))
            {
                break;
            }

            (last, next) = (point, Math.Clamp(next + Math.Clamp(move, -0.3 * reach, 0.3 * reach), lowest, highest));
        }

        return (best, Math.Abs(error(best)) <= 4 * Tolerance);
    }

    private OperatingPoint Settle(OperatingPoint point)
    {
        estimator.Model.Run(point.State, point.Inputs, estimator.Model.SettlingTime(point.State, point.Inputs), Math.Max(estimator.Seconds, 10), point.Outputs);
        return point;
    }
}
