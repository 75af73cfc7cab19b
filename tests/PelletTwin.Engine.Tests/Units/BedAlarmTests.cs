namespace PelletTwin.Engine.Tests.Units;

public class BedAlarmTests
{
    [Theory]
    [InlineData("hot-air-belt", "dryer.stage-2.air-temperature", 40, "dryer-overtemperature", "stage 2 air temperature")]
    [InlineData("hot-air-belt", "dryer.stage-1.exhaust-temperature", 90, "dryer-overtemperature", "smouldering")]
    [InlineData("steam-belt", "dryer.section-2.return-temperature", -16, "steam-condensation", "section 2")]
    [InlineData("steam-belt", "dryer.section-2.steam-temperature", 70, "dryer-overtemperature", "hottest chips")]
    [InlineData("torrefaction", "reactor.product-temperature", 55, "reactor-overtemperature", "may run away")]
    public void A_temperature_past_its_limit_is_named(string plant, string signal, double change, string alarm, string words)
    {
        var run = new ExampleRun(plant) { Falsify = (name, hours, value) => name == signal && hours > 1 ? value + change : value }.For(2);

        var raised = Assert.Single(run.Raised, each => each.Alarm == alarm);
        Assert.InRange((raised.Time - ExampleRun.Start).TotalMinutes, 60, 80);
        Assert.Contains(words, raised.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_return_probe_the_model_warns_of_condensation()
    {
        var run = new ExampleRun("steam-belt", "return-temperature: {")
        {
            Falsify = (name, hours, value) => name == "dryer.section-1.steam-temperature" && hours > 1 ? value - 35 : value,
        };

        var raised = Assert.Single(run.For(2).Raised, each => each.Alarm == "steam-condensation");

        Assert.InRange((raised.Time - ExampleRun.Start).TotalMinutes, 60, 80);
    }

    [Fact]
    public void A_gas_probe_that_comes_to_read_low_raises_the_drift_alarm_of_a_reactor()
    {
        var run = new ExampleRun("torrefaction") { Falsify = (name, hours, value) => name.EndsWith("-temperature", StringComparison.Ordinal) && hours > 16 ? value - 15 : value };

        var first = run.For(26).Raised.First(each => each.Alarm == "quality-drift");

        Assert.InRange((first.Time - ExampleRun.Start).TotalHours, 16, 24);
    }
}
