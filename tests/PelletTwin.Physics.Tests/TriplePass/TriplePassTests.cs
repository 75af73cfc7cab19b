using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;
using PelletTwin.Physics.TriplePass;

namespace PelletTwin.Physics.Tests.TriplePass;

public class TriplePassTests
{
    private const double Speed = 8.0 / 60;

    private static readonly ParticleFraction Leaves = new("leaves", 0.5, ParticleShape.Disc(0.016, 0.0005), 1400);
    private static readonly ParticleFraction Stems = new("stems", 0.5, ParticleShape.Cylinder(0.003, 0.03), 1200);
    private static readonly TriplePassDrum Drum = new(new RotaryDrum(2.5, 12, 20, Material.Sawdust) { Cells = 4, ResidenceFactor = 1 }, 1.75, 1, [Leaves, Stems]);
    private static readonly GasStream<double> Gas = new(16, 0.02, 400);
    private static readonly SolidStream<double> Feed = new(1.2, 1.5, 25);

    [Fact]
    public void It_closes_the_water_and_energy_balances_for_any_mix_of_fractions()
    {
        foreach (var random in Draw.Cases(30))
        {
            var weights = Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Between(0.1, 1)).ToList();
            ParticleShape[] shapes = [Leaves.Shape, Stems.Shape, ParticleShape.Sphere(random.Between(5e-4, 0.01))];
            var drum = Drum with
            {
                Outer = Drum.Outer with { Cells = random.Next(1, 5), ShellLoss = random.Between(0, 40), RateFactor = random.Between(0.2, 5) },
                Fractions = [.. weights.Select(weight => new ParticleFraction("any", weight / weights.Sum(), shapes[random.Next(3)], random.Between(300, 1400)))],
            };
            var gas = new GasStream<double>(random.Between(4, 20), 0.02, random.Between(100, 700));
            var feed = new SolidStream<double>(random.Between(0.2, 2), random.Between(0.2, 3), 15);

            var steady = SteadyTriplePass.Solve(drum, gas, feed, Speed, 15).Drum;

            var (waterIn, energyIn) = Carried(gas, feed);
            var (waterOut, energyOut) = Carried(steady.Gas, steady.Product);
            Assert.Equal(waterIn, waterOut, 1e-6 * waterIn);
            Assert.Equal(energyIn, energyOut + steady.ShellLoss, 1e-6 * energyIn);
        }
    }

    [Fact]
    public void The_outlet_converges_as_cells_are_refined()
    {
        double Outlet(int cells) => Solve(Drum with { Outer = Drum.Outer with { Cells = cells } }).Drum.OutletMoisture.Ratio;
        var (coarse, usual, fine, finest) = (Outlet(4), Outlet(8), Outlet(16), Outlet(32));

        Assert.True(Math.Abs(finest - fine) < 0.7 * Math.Abs(fine - usual) && Math.Abs(fine - usual) < 0.7 * Math.Abs(usual - coarse));
        Assert.Equal(finest, usual, 0.02);
    }

    [Fact]
    public void Leaves_leave_sooner_and_drier_than_stems()
    {
        var fractions = Solve(Drum).Fractions;

        Assert.True(2 * fractions[0].PassTimes.Sum() < fractions[1].PassTimes.Sum());
        Assert.True(fractions[0].Profile[^1].MoistureRatio < fractions[1].Profile[^1].MoistureRatio);
    }

    [Fact]
    public void Splitting_a_fraction_into_equal_kinds_changes_only_the_steel_that_the_gas_meets()
    {
        var insulated = Drum with { Outer = Drum.Outer with { ShellLoss = 0 } };
        var split = insulated with { Fractions = [Leaves with { Share = 0.2 }, Stems, Leaves with { Share = 0.3 }] };

        Assert.Equal(Solve(insulated).Drum.OutletMoisture.Ratio, Solve(split).Drum.OutletMoisture.Ratio, 1e-6);
    }

    [Fact]
    public void Only_the_outer_drum_loses_heat()
    {
        var steady = Solve(Drum).Drum;

        // The wall spends three fifths of each turn under the solids.
        var outerPass = steady.Profile.TakeLast(Drum.Outer.Cells + 1).Average(point => 0.4 * point.Gas.Temperature + 0.6 * point.Solids.Temperature);
        Assert.Equal(20 * Drum.Outer.ShellArea * (outerPass - 25), steady.ShellLoss, 0.05 * steady.ShellLoss);
    }

    [Fact]
    public void A_heavy_sphere_advances_as_in_the_thesis_and_a_light_one_never_overtakes_the_gas()
    {
        var (heavy, light) = (new ParticleFraction("stone", 1, ParticleShape.Sphere(0.02), 2500), new ParticleFraction("dust", 1, ParticleShape.Sphere(1e-4), 100));
        var (velocity, seconds, density) = (5.0, 0.3, MoistAir.Density(100, 0));
        var drag = Cascade.DragCoefficient(density * velocity * 0.02 / MoistAir.Viscosity(100));
        var thesis = 0.5 * (0.75 * drag * density / (0.02 * 2500)) * Math.Pow(seconds * velocity, 2);

        Assert.Equal(thesis, heavy.Advance(velocity, 100, seconds), 0.01 * thesis);
        Assert.InRange(light.Advance(velocity, 100, seconds), 0.9 * velocity * seconds, velocity * seconds);
    }

    private static SteadyTriplePass Solve(TriplePassDrum drum) => SteadyTriplePass.Solve(drum, Gas, Feed, Speed, 25);

    private static (double Water, double Energy) Carried(GasStream<double> gas, SolidStream<double> solids) => (
        gas.DryFlow * gas.Humidity + solids.DryFlow * solids.MoistureRatio,
        gas.DryFlow * MoistAir.Enthalpy(gas.Temperature, gas.Humidity)
            + solids.DryFlow * (new TriplePassCells(Drum).SolidHeatCapacity + solids.MoistureRatio * Water.LiquidHeatCapacity) * solids.Temperature);
}
