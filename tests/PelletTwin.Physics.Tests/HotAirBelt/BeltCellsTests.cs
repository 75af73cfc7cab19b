using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Physics.Tests.HotAirBelt;

public class BeltCellsTests
{
    private static readonly BeltDryer Chips = new(Material.BuiltIn[^1], 6, 30, [new(0.5), new(0.5, AirSource.PreviousStage)]) { Bypass = 0.05, HeatLoss = 0.03 };
    private static readonly BeltDryer Coarse = Chips with { ColumnsPerStage = 8, Layers = 2 };
    private static readonly SolidStream<double> Feed = new(1, 1, 10);
    private static readonly (double DryFlow, double Temperature, double Recirculation)[] Air = [(45, 80, 0), (45, 95, 0.3)];

    [Fact]
    public void A_steady_belt_closes_its_water_and_energy_balances()
    {
        foreach (var random in Draw.Cases(60))
        {
            var dryer = AnyDryer(random);
            var (feed, outdoors) = (new SolidStream<double>(random.Between(0.2, 3), random.Between(0.1, 2), random.Between(0, 40)), new AmbientAir(random.Between(-20, 30), 0.0005));
            var air = dryer.Stages.Select(_ => (random.Between(5, 100), random.Between(40, 190), random.Next(2) * random.Between(0, 0.9))).ToList();

            var belt = SteadyBelt.Solve(dryer, feed, dryer.SpeedFor(feed.DryFlow, random.Between(0.03, 0.4)), outdoors, air);

            var drawn = new AirStream(belt.Stages.Sum(stage => stage.Fresh.DryFlow - stage.Reused), outdoors.Temperature, outdoors.Humidity);
            var (waterIn, energyIn) = Carried(dryer, feed, [drawn]);
            var (waterOut, energyOut) = Carried(dryer, belt.Product, [.. belt.Vents]);
            var heat = belt.Stages.Sum(stage => stage.HeaterDuty - stage.Loss);
            Assert.Equal(waterIn, waterOut, 1e-6 * waterIn);
            Assert.Equal(energyIn + heat, energyOut, 1e-6 * Math.Abs(energyOut));
        }
    }

    [Fact]
    public void Every_step_in_time_closes_the_water_and_energy_balances()
    {
        foreach (var random in Draw.Cases(30))
        {
            var dryer = AnyDryer(random) with { Stages = [new(1)], HeatLoss = 0 };
            var cells = new BeltCells(dryer);
            var state = new Scalar[cells.StateCount];
            for (var step = 0; step < 60; step++)
            {
                var (feed, speed, seconds) = (new SolidStream<double>(random.Between(0, 3), random.Between(0.1, 2), 10), random.Between(0, 0.05), random.Between(5, 300));
                var (waterBefore, energyBefore) = Contents(dryer, cells, state);
                var stage = Step(dryer, cells, state, feed, speed, [(random.Between(5, 100), random.Between(20, 150), random.Between(0, 0.5))], seconds);
                var (waterAfter, energyAfter) = Contents(dryer, cells, state);

                var (waterIn, energyIn) = Carried(dryer, feed, [AirStream.Of(stage.Heated)]);
                var (waterOut, energyOut) = Carried(dryer, Leaving(cells, state, dryer.Columns - 1, speed), [AirStream.Of(stage.Exhaust)]);
                Assert.Equal(waterIn, waterOut + (waterAfter - waterBefore) / seconds, 1e-6 * waterIn);
                Assert.Equal(energyIn, energyOut + (energyAfter - energyBefore) / seconds, 1e-6 * energyIn);
            }
        }
    }

    [Fact]
    public void The_outlet_converges_as_cells_are_refined()
    {
        double Outlet(int scale) => Settle(Chips with { ColumnsPerStage = 12 * scale, Layers = scale }).Product.MoistureRatio;
        var (coarse, usual, fine, finest) = (Outlet(4), Outlet(8), Outlet(16), Outlet(32));

        Assert.True(Math.Abs(finest - fine) < 0.7 * Math.Abs(fine - usual) && Math.Abs(fine - usual) < 0.7 * Math.Abs(usual - coarse));
        Assert.Equal(finest, usual, 0.01);
    }

    [Fact]
    public void The_belt_in_time_settles_near_the_steady_state()
    {
        var dryer = Chips with { ColumnsPerStage = 48, Layers = 4 };
        var (cells, speed) = (new BeltCells(dryer), dryer.SpeedFor(Feed.DryFlow, 0.1));
        var state = new Scalar[cells.StateCount];
        for (var step = 0; step < 400; step++)
        {
            Step(dryer, cells, state, Feed, speed, Air, 30);
        }

        Assert.Equal(Settle(dryer).Product.MoistureRatio, Leaving(cells, state, dryer.Columns - 1, speed).MoistureRatio, 0.005);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.02)]
    public void Feed_reaches_the_outlet_after_the_length_over_the_speed(double speed)
    {
        var cells = new BeltCells(Coarse);
        var state = new Scalar[cells.StateCount];
        var seconds = 0;
        for (; Leaving(cells, state, Coarse.Columns - 1, speed).DryFlow < Feed.DryFlow / 2; seconds += 10)
        {
            Step(Coarse, cells, state, Feed, speed, Air, 10);
        }

        Assert.Equal(Coarse.Length / speed, seconds, 0.03 * seconds);
    }

    [Theory]
    [InlineData(0, 1, 1, 1)]
    [InlineData(1, 0, 1, 1)]
    [InlineData(1, 1, 0, 1)]
    [InlineData(1, 1, 1, 0)]
    [InlineData(0, 0, 0, 0)]
    public void It_stays_physical_without_feed_motion_fans_or_heat(double feeding, double moving, double blowing, double heating)
    {
        var cells = new BeltCells(Coarse);
        var state = new Scalar[cells.StateCount];
        var failed = Air.Select(air => (blowing * air.DryFlow, double.Lerp(15, air.Temperature, heating), air.Recirculation)).ToList();
        for (var step = 0; step < 3000; step++)
        {
            var exhaust = step is < 500 or > 2000
                ? Step(Coarse, cells, state, Feed, 0.01, Air, 10).Exhaust
                : Step(Coarse, cells, state, Feed with { DryFlow = feeding }, 0.01 * moving, failed, 10).Exhaust;
            var product = Leaving(cells, state, Coarse.Columns - 1, 0.01);
            Assert.InRange(exhaust.Temperature.Value, 0, 95);
            Assert.InRange(product.Temperature, -1, 95);
            Assert.InRange(product.MoistureRatio, 0, 1.1);
        }
    }

    private static BeltDryer AnyDryer(Random random) => Chips with
    {
        Material = Material.BuiltIn[random.Next(Material.BuiltIn.Count)],
        Stages = [new(0.3), new(0.3, (AirSource)random.Next(2)), new(0.4, (AirSource)random.Next(2))],
        ColumnsPerStage = random.Next(2, 12),
        Layers = random.Next(1, 5),
        DryingFactor = random.Between(0.1, 5),
    };

    private static SteadyBelt Settle(BeltDryer dryer) => SteadyBelt.Solve(dryer, Feed, dryer.SpeedFor(Feed.DryFlow, 0.1), AmbientAir.Standard, Air);

    private static StageFlows<Scalar> Step(
        BeltDryer dryer, BeltCells cells, Scalar[] state, SolidStream<double> feed, double speed, IReadOnlyList<(double, double, double)> air, double seconds)
    {
        var inlet = new BeltInlet<Scalar>(new(feed.DryFlow, feed.MoistureRatio, feed.Temperature), speed, 1, AmbientAir.Standard);
        StageFlows<Scalar> last = default;
        foreach (var (stage, (flow, temperature, recirculation)) in air.Index())
        {
            last = cells.Step<Scalar>(state, inlet, stage, new(flow, temperature, recirculation, dryer.Conductance(stage, flow, temperature)), last, seconds);
        }

        return last;
    }

    private static SolidStream<double> Leaving(BeltCells cells, Scalar[] state, int column, double speed) =>
        cells.Leaving<Scalar>(state, column, speed) is var solids ? new(solids.DryFlow.Value, solids.MoistureRatio.Value, solids.Temperature.Value) : default;

    // What a column would pass on at a speed of its own length per second is what it holds.
    private static (double Water, double Energy) Contents(BeltDryer dryer, BeltCells cells, Scalar[] state) => Enumerable.Range(0, dryer.Columns)
        .Select(column => Carried(dryer, Leaving(cells, state, column, dryer.ColumnLength(column)), []))
        .Aggregate((sum, held) => (sum.Water + held.Water, sum.Energy + held.Energy));

    private static (double Water, double Energy) Carried(BeltDryer dryer, SolidStream<double> solids, AirStream[] air) => (
        solids.DryFlow * solids.MoistureRatio + air.Sum(stream => stream.DryFlow * stream.Humidity),
        solids.DryFlow * dryer.SolidEnthalpy(solids.Temperature, new(solids.MoistureRatio)) + air.Sum(stream => stream.DryFlow * stream.Enthalpy));
}
