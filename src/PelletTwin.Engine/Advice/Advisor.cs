using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Units;
using static System.FormattableString;

namespace PelletTwin.Engine.Advice;

/// <summary>Answers where the unit would settle with a lever moved. <paramref name="offset"/> corrects the main quality, on its scale.</summary>
internal sealed class Advisor(LineDefinition line, UnitEstimator estimator, double offset)
{
    // The shares of the model error within which the quality counts as on target.
    private const double NearTarget = 0.25;

    private readonly IReadOnlyList<UnitLever> levers = line.Unit!.Levers;
    private readonly UnitQuality quality = line.Unit!.Qualities[0];
    private readonly SteadyStates steady = new(estimator);

    public IReadOnlyList<Lever> Levers => [.. levers.Select(Describe)];

    /// <summary>Null when no setting gives that value.</summary>
    public WhatIf? WhatIf(string signalName, double value) =>
        levers.FirstOrDefault(lever => line.Signals[lever.Signal].Name == signalName) is { } moved
        && steady.Solve(moved, point => (point.ValueOf(moved) - value) / (moved.Max - moved.Min)) is { IsSolved: true, Point: var settled }
            ? Describe(moved, settled)
            : null;

    /// <summary>Both values are in SI.</summary>
    public OperatingAdvice Advise(double now, double target)
    {
        var reached = levers.DistinctBy(Knob).ToDictionary(Knob, lever => Reach(lever, target));
        var options = levers.Select(lever => Describe(lever, reached[Knob(lever)])).OrderBy(option => !IsNear(quality.Unit.ToSi(option.Quality), target)).ToList();
        var waste = quality.IsOutletMoisture && now < target && levers is [var first, ..]
            ? Math.Max(0, steady.Solve(first, point => (QualityAt(point) - now) / (10 * quality.ModelError)).Point.Fuel - reached[Knob(first)].Fuel)
            : 0;
        var cost = waste * 3600 * (line.FuelPrice?.PerJoule ?? double.NaN);
        return new OperatingAdvice(Summarise(now, target, options.FirstOrDefault(), waste, cost), IsNear(now, target), options, waste, cost);
    }

    private static (int?, int?) Knob(UnitLever lever) => (lever.Input, lever.State);

    private bool IsNear(double value, double target) => Math.Abs(value - target) <= NearTarget * quality.ModelError;

    private double QualityAt(OperatingPoint point) => quality.FromScale(quality.ToScale(point.Outputs[quality.Output]) + offset);

    // How far the levers are outside their limits, in widths of their ranges.
    private double Excess(OperatingPoint point) => levers.Sum(lever => Math.Max(0, Math.Max(lever.Min - point.ValueOf(lever), point.ValueOf(lever) - lever.Max)) / (lever.Max - lever.Min));

    // Goes toward the target, and stops where a limit would be passed by more than it is already.
    private OperatingPoint Reach(UnitLever lever, double target)
    {
        var (inside, outside) = (steady.AsItIs, steady.Solve(lever, point => (QualityAt(point) - target) / (10 * quality.ModelError)).Point);
        var allowed = Excess(inside) + 1e-6;
        if (Excess(outside) <= allowed)
        {
            return outside;
        }

        for (var i = 0; i < 7; i++)
        {
            var middle = steady.Settle(lever, (inside.SettingOf(lever) + outside.SettingOf(lever)) / 2);
            (inside, outside) = Excess(middle) <= allowed ? (middle, outside) : (inside, middle);
        }

        return inside;
    }

    private Lever Describe(UnitLever lever) => new(line.Signals[lever.Signal], steady.Now.ValueOf(lever), lever.Min, lever.Max);

    private WhatIf Describe(UnitLever lever, OperatingPoint point) => new(
        Describe(lever), point.ValueOf(lever), quality.Unit.FromSi(QualityAt(point)), point.Fuel - steady.AsItIs.Fuel,
        levers.ToDictionary(other => line.Signals[other.Signal].Name, point.ValueOf), Excess(point) <= 1e-3);

    private string Summarise(double now, double target, WhatIf? best, double waste, double cost)
    {
        if (IsNear(now, target))
        {
            return $"{quality.Label} is on target. Nothing needs changing.";
        }

        var text = $"{quality.Label} is {quality.Show(now)}, {(now > target ? "above" : "below")} the target of {quality.Show(target)}.";
        if (best is { Lever: var lever })
        {
            var (signal, reaches) = (lever.Signal, quality.Unit.ToSi(best.Quality));
            text += Math.Abs(best.Value - lever.Current) < 0.005 * (lever.Max - lever.Min)
                ? IsNear(reaches, target) ? " It is already on its way there." : " No setting within the limits brings it nearer."
                : $" {(best.Value > lever.Current ? "Raise" : "Lower")} the {signal.Label.ToLowerInvariant()} from {signal.Show(lever.Current)} to {signal.Show(best.Value)}"
                    + (IsNear(reaches, target) ? "." : $", which gives {quality.Show(reaches)}: the limits allow no more.");
        }

        return waste < 500 ? text
            : double.IsNaN(cost) ? Invariant($"{text} Over-drying takes {waste / 1e3:F0} kW.")
            : Invariant($"{text} Over-drying takes {waste / 1e3:F0} kW, or {cost:F2} {line.FuelPrice!.Currency} an hour.");
    }
}
