using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;
using PelletTwin.Simulator.RotaryLine;

namespace PelletTwin.Simulator.Tests.RotaryLine;

public class RotaryLineTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);
    private static readonly SawdustGasPlant Plant = new();

    public static TheoryData<string> Names => [.. PlantDesigns.All.OfType<RotaryPlant>().Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_design_point_is_one_that_a_real_drum_could_have(string name)
    {
        var plant = (RotaryPlant)PlantDesigns.Named(name);
        var feed = plant.Nameplate.Feed;
        var evaporated = feed.Total - (feed.Dry / (1 - (plant.Nameplate.TargetMoisture / 100)));

        Assert.InRange(plant.Design.OutletTemperature, 60, 125);
        Assert.InRange(plant.Design.Fuel * plant.Nameplate.Fuel.Heat / evaporated, 3.2e6, 5.5e6);
    }

    [Fact]
    public void A_steady_drum_keeps_its_solids_and_its_water()
    {
        var (drum, feed) = (new Drum(Plant.Nameplate, Plant.Behaviour), Plant.Nameplate.Feed);
        for (var step = 0; step < 3000; step++)
        {
            drum.Step(new Gas(12, 280, 0.02), feed, ease: 1, ambient: 10);
        }

        Assert.Equal(feed.Dry, drum.Discharge.Dry, 1e-6);
        Assert.Equal(feed.Water, drum.Discharge.Water + drum.Evaporation, 1e-6);
        Assert.True(drum.Evaporation > feed.Water / 2);
    }

    [Fact]
    public void A_higher_set_point_is_held_and_buys_drier_product_with_more_fuel()
    {
        (double Outlet, double Moisture, double Fuel) With(double change)
        {
            var line = Plant.Start(new Scenario(Start, 1, []) { OperatorsTrim = false });
            line.Controls.OutletSetPoint += change;
            var steps = line.Run(TimeSpan.FromHours(4)).Skip(360).ToList();
            return (steps.Average(step => step.Readings[1]), steps.Average(step => step.Truth.OutletMoisture), line.Totals["fuel_mj_per_t"]);
        }

        var (usual, hotter) = (With(0), With(5));

        Assert.Equal(Plant.Design.OutletTemperature + 5, hotter.Outlet, 0.3);
        Assert.True(hotter.Moisture < usual.Moisture - 0.5);
        Assert.True(hotter.Fuel > usual.Fuel);
    }

    [Theory]
    [InlineData(nameof(EventKind.MeterDrift), "AT109", 3, 4)]
    [InlineData(nameof(EventKind.HammerWear), "IT201", 15, 45)]
    [InlineData(nameof(EventKind.AirLeak), "TT101", 30, 90)]
    [InlineData(nameof(EventKind.WetFeed), "AT109", 2, 12)]
    [InlineData(nameof(EventKind.OutletTemperatureDrift), "AT109", 1, 8)]
    [InlineData(nameof(EventKind.Stop), "WT104", -10, -6)]
    public void An_event_shows_in_its_instrument(string kind, string tag, double least, double most)
    {
        var fault = PlantEvent.At(Start, Enum.Parse<EventKind>(kind));
        var column = Plant.Tags.Select(one => one.Name).ToList().IndexOf(tag);
        double AtEnd(params PlantEvent[] events) =>
            Plant.Start(new Scenario(Start, 1, events) { OperatorsTrim = false }).Run(fault.End - Start).TakeLast(60).Average(step => step.Readings[column]);

        Assert.InRange(AtEnd(fault) - AtEnd(), least, most);
    }

    [Fact]
    public void A_stuck_probe_repeats_itself_and_a_gap_has_no_readings()
    {
        var scenario = new Scenario(Start, 1, [PlantEvent.At(Start, EventKind.OutletTemperatureStuck), PlantEvent.At(Start, EventKind.Gap)]);

        var steps = Plant.Start(scenario).Run(TimeSpan.FromHours(1)).ToLookup(step => step.Readings.Count > 0);

        Assert.Equal(18 * 6, steps[false].Count());
        Assert.Single(steps[true].Select(step => step.Readings[1]).Distinct());
    }
}
