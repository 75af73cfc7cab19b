using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.Torrefaction.Chemistry;

namespace PelletTwin.Studies.Torrefaction.Kinetics;

/// <summary>
/// Fits the eight constants by least squares, with each run weighing the same. A few runs cannot fix all eight, so each is
/// also pulled gently towards willow's. The unknowns are the changes in ln k at 260 °C and in ln E, which are nearly independent.
/// </summary>
internal static class KineticsFit
{
    private const double ReferenceKelvin = 260 + PhysicalConstants.ZeroCelsius;

    // Residuals are in points of mass. A misfit of 0.15 points weighs as much as a change of 1.5 in ln k, or of 0.25 in ln E.
    // With a much weaker pull, each of the two steps is spent on one run, and the rates between them come out wrong.
    private const double RatePull = 0.15 / 1.5;
    private const double EnergyPull = 0.15 / 0.25;

    public static TorrefactionKinetics To(IReadOnlyList<MassLossRun> runs)
    {
        Vector<double> Residuals(Vector<double> changes)
        {
            var kinetics = Changed(changes);
            var misfits = runs.Select(run => run.Errors(kinetics)).SelectMany(errors => errors.Select(error => 100 * error / Math.Sqrt(errors.Length * runs.Count)));
            return Vector<double>.Build.DenseOfEnumerable(misfits.Concat(changes.Select((change, i) => change * (i % 2 == 0 ? RatePull : EnergyPull))));
        }

        var start = Vector<double>.Build.Dense(8);
        var zeros = Vector<double>.Build.Dense(Residuals(start).Count);
        var model = ObjectiveFunction.NonlinearModel((changes, _) => Residuals(changes), zeros, zeros);
        return Changed(new LevenbergMarquardtMinimizer(initialMu: 1, stepTolerance: 1e-7, functionTolerance: 1e-12, maximumIterations: 200).FindMinimum(model, start).MinimizingPoint);
    }

    private static TorrefactionKinetics Changed(Vector<double> changes)
    {
        // The bounds keep the constants within what a config accepts.
        Arrhenius Step(Arrhenius willow, int at)
        {
            var energy = Math.Clamp(willow.ActivationEnergy * Math.Exp(changes[at + 1]), 2e4, 3e5);
            var shift = (energy - willow.ActivationEnergy) / (PhysicalConstants.GasConstant * ReferenceKelvin);
            return new(willow.Factor * Math.Exp(Math.Clamp(changes[at], -12, 12) + shift), energy);
        }

        var usual = TorrefactionKinetics.Willow;
        return new(Step(usual.K1, 0), Step(usual.KV1, 2), Step(usual.K2, 4), Step(usual.KV2, 6));
    }
}
