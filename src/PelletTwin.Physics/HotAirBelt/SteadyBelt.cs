using MathNet.Numerics.RootFinding;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Physics.HotAirBelt;

/// <summary>kg/s of dry air, its °C, and its kg/kg of vapour.</summary>
internal readonly record struct AirStream(double DryFlow, double Temperature, double Humidity)
{
    /// <summary>J per kg of dry air.</summary>
    public double Enthalpy => MoistAir.Enthalpy(Temperature, Humidity);

    /// <summary>m³/s.</summary>
    public double VolumeFlow => DryFlow * MoistAir.SpecificVolume(Temperature, Humidity);

    /// <summary>From 0 to 1. Fog counts as saturation.</summary>
    public double RelativeHumidity => Math.Min(1, MoistAir.RelativeHumidity(Temperature, Humidity));

    public static AirStream Of(AirFlow<Scalar> air) => new(air.DryFlow.Value, air.Temperature.Value, air.Humidity.Value);
}

/// <summary>One stage at steady state, as in <see cref="StageFlows{T}"/>.</summary>
internal sealed record SteadyStage(AirStream Fresh, double Reused, AirStream Mixed, AirStream Heated, AirStream Exhaust, double HeaterDuty, double Loss);

/// <summary>Where a moving belt settles under constant conditions.</summary>
/// <param name="Profile">The feed, and then what leaves each column.</param>
/// <param name="Stages">In order along the belt.</param>
internal sealed record SteadyBelt(IReadOnlyList<SolidStream<double>> Profile, IReadOnlyList<SteadyStage> Stages)
{
    public SolidStream<double> Feed => Profile[0];

    public SolidStream<double> Product => Profile[^1];

    /// <summary>kg/s.</summary>
    public double Evaporation => Feed.DryFlow * (Feed.MoistureRatio - Product.MoistureRatio);

    /// <summary>What each stage lets out to the atmosphere.</summary>
    public IEnumerable<AirStream> Vents => Stages.Select((stage, i) => stage.Exhaust with { DryFlow = stage.Fresh.DryFlow - (Stages.ElementAtOrDefault(i + 1)?.Reused ?? 0) });

    /// <summary>At a belt speed in m/s, with each stage's kg/s of dry air, its °C, and the share of it that is recirculated.</summary>
    public static SteadyBelt Solve(
        BeltDryer dryer, SolidStream<double> feed, double beltSpeed, AmbientAir ambient, IReadOnlyList<(double DryFlow, double Temperature, double Recirculation)> air)
    {
        var cells = new BeltCells(dryer);
        var state = new Scalar[cells.StateCount];
        var inlet = new BeltInlet<Scalar>(new(feed.DryFlow, feed.MoistureRatio, feed.Temperature), beltSpeed, 1, ambient);
        var stages = new StageFlows<Scalar>[air.Count];
        foreach (var (stage, (flow, temperature, recirculation)) in air.Index())
        {
            var supply = new StageAir<Scalar>(flow, temperature, recirculation, dryer.Conductance(stage, flow, temperature));
            double Shortfall(double returned)
            {
                state[cells.ReturnedHumidity(stage)] = returned;
                stages[stage] = cells.Step<Scalar>(state, inlet, stage, supply, stage > 0 ? stages[stage - 1] : default, double.PositiveInfinity);
                return stages[stage].Exhaust.Humidity.Value - returned;
            }

            // Without recirculation the returned humidity has no effect. With it, the exhaust can at most carry all of the water.
            if (Shortfall(0) > 0 && recirculation > 0)
            {
                var wettest = stages[stage].Fresh.Humidity.Value + 2 * feed.DryFlow * (feed.MoistureRatio + 1) / stages[stage].Fresh.DryFlow.Value;
                Shortfall(Brent.FindRoot(Shortfall, 0, wettest, 1e-11, 200));
            }
        }

        var profile = Enumerable.Range(0, dryer.Columns).Select(column => cells.Leaving<Scalar>(state, column, beltSpeed))
            .Select(solids => new SolidStream<double>(solids.DryFlow.Value, solids.MoistureRatio.Value, solids.Temperature.Value));
        return new SteadyBelt([feed, .. profile], [.. stages.Select(stage => new SteadyStage(
            AirStream.Of(stage.Fresh), stage.Reused.Value, AirStream.Of(stage.Mixed), AirStream.Of(stage.Heated), AirStream.Of(stage.Exhaust),
            stage.HeaterDuty.Value, stage.Loss.Value))]);
    }
}
