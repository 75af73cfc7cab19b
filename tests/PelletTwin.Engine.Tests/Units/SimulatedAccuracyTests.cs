using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Units;

public class SimulatedAccuracyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("triple-pass")]
    [InlineData("hot-air-belt")]
    [InlineData("steam-belt")]
    [InlineData("torrefaction")]
    public void Uncalibrated_it_has_at_most_seven_tenths_of_the_error_of_holding_the_last_lab_result(string name)
    {
        var run = new ExampleRun(name).For(72, [.. Scenario.Interruptions]);

        Assert.All(run.Line.Qualities.Index(), quality =>
        {
            var (twin, holdLast) = run.Errors(quality.Index);
            output.WriteLine($"{name}, {quality.Item.Label}: {twin:F3} against {holdLast:F3}, {twin / holdLast:F2}");
            Assert.InRange(twin / holdLast, 0, 0.7);
        });
        Assert.DoesNotContain(run.Raised, alarm => alarm.Alarm is "twin-restarted" or "steam-condensation" or "reactor-overtemperature" or "dryer-energy-high" or "quality-drift");
    }

    [Fact]
    public void A_belt_uses_the_exhaust_humidity_when_it_has_no_exhaust_temperature()
    {
        double Error(params string[] without) => new ExampleRun("hot-air-belt", without).For(30).Errors().Twin;

        Assert.InRange(Error("exhaust-temperature: {") / Error("exhaust-temperature: {", "exhaust-humidity: {"), 0, 0.9);
    }
}
