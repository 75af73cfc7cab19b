using System.Net;
using PelletTwin.Input;
using PelletTwin.Service.Configuration;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Press;

namespace PelletTwin.Service.Tests.Press;

public sealed class LivePressTests
{
    [Fact]
    public async Task Strokes_give_the_density_and_work_of_the_simulated_press_and_its_energy_per_tonne()
    {
        await using var press = await new ServedPress().StartAsync();
        List<Pressing> truth = [await press.StrokeAsync(), await press.StrokeAsync()];
        await press.StrokeAsync(lostBlock: 12);
        await press.HealthSaysAsync("left out");
        await press.Peer.PublishAsync(PressOutput.Topic, """{"interval_ms": 1, "load": [1, 2], "displacement": [1]}""");
        await press.HealthSaysAsync("2 loads and 1 displacements");
        while (truth.Count < 10)
        {
            truth.Add(await press.StrokeAsync());
        }

        var results = await press.ResultsAsync("stroke", 10);

        Assert.Equal(10, results.Count);
        Assert.Equal(11, (await press.Served.Http.GetStringAsync("/api/lines/line1/press/results.csv?kind=stroke", TestContext.Current.CancellationToken)).Count(letter => letter == '\n'));
        var curve = await press.Served.GetAsync($"/api/lines/line1/press/results/{results[0]["id"]}/curve");
        Assert.Equal((double)results[0]["peak_load_n"]!, curve["load_n"]!.AsArray().Max(load => (double)load!), 0.1);
        Assert.All(truth.Zip(results), pair =>
        {
            Assert.Equal(1, (double)pair.Second["density_kg_m3"]! / pair.First.Density, 0.005);
            Assert.Equal(1, (double)pair.Second["compression_work_j"]! / pair.First.CompressionWork, 0.01);
            Assert.Equal(1, (double)pair.Second["extrusion_work_j"]! / pair.First.ExtrusionWork, 0.02);
        });

        await press.Served.StopAsync();
        press.Served.Clock.Advance(TimeSpan.FromMinutes(5));
        await press.Served.StartAsync();
        await Eventually.True(() => press.Served.Plant.Lines[0].Latest?.Time > press.Served.Clock.GetUtcNow().AddMinutes(-2));
        var shift = (await press.Served.GetAsync("/api/lines/line1/energy"))["periods"]![0]!;
        var kilowattHoursPerTonne = truth.Average(stroke => stroke.CompressionWork + stroke.ExtrusionWork) / SimulatedPress.Briquetting.Mass / 3600;
        Assert.Equal(1, (double)shift["press_kwh_per_t"]! / kilowattHoursPerTonne, 0.01);
    }

    [Fact]
    public async Task Oil_pressure_and_displacement_may_come_as_two_signals_of_either_sign()
    {
        await using var press = await new ServedPress(edit: yaml => yaml
            .Replace("address: plant/line1/press/ram", "ram-diameter: 120 mm", StringComparison.Ordinal)
            .Replace("{ unit: kN }", "{ unit: bar, address: ram/oil }", StringComparison.Ordinal)
            .Replace("{ unit: mm }", "{ unit: in, address: ram/position }", StringComparison.Ordinal)).StartAsync("ram/position");
        await press.Broker.WaitForSubscriberAsync("ram/oil");
        var (stroke, start) = ((SimulatedPress.Briquetting with { Interval = 0.01 }).Press(new Noise(2, "press"), PressFault.None), press.Served.Clock.GetUtcNow().AddSeconds(-4));

        foreach (var (row, reading) in stroke.Readings.Index())
        {
            Task SendAsync(string topic, double value) => press.Peer.PublishAsync(topic, FormattableString.Invariant($$"""{"time": "{{start.AddMilliseconds(10 * row):O}}", "value": {{value}}}"""));
            await SendAsync("ram/oil", reading.Load / (Math.PI * 0.06 * 0.06) / 1e5);
            await SendAsync("ram/position", -reading.Travel / 0.0254);
        }

        var result = Assert.Single(await press.ResultsAsync("stroke", 1));
        Assert.Equal(90, (double)result["peak_pressure_mpa"]!, 0.5);
        Assert.Equal(1, (double)result["density_kg_m3"]! / stroke.Density, 0.005);
    }

    [Fact]
    public async Task A_half_written_file_waits_and_no_test_is_taken_twice_across_a_restart()
    {
        await using var press = await new ServedPress().StartAsync();
        var (truth, text) = press.Test();
        var path = press.Export("a.csv", text[..(text.IndexOf('\n', text.Length / 4) - 4)]);
        press.Export("notes.txt", "Die cleaned on Monday.\n");
        await press.HealthSaysAsync("\"waiting\":1,\"refused\":1");
        Assert.Empty(await press.ResultsAsync("test", 0));

        // An instrument that pauses at the end of a row looks finished, so its result is replaced when the rest comes.
        await File.WriteAllTextAsync(path, text[..(text.IndexOf('\n', text.Length / 4) + 1)], TestContext.Current.CancellationToken);
        Assert.True((double)Assert.Single(await press.ResultsAsync("test", 1))["density_kg_m3"]! < 0.8 * truth.Density);
        await File.WriteAllTextAsync(path, text, TestContext.Current.CancellationToken);
        await Eventually.True(async () => (await press.ResultsAsync("test", 1))[^1]["extrusion_work_j"] is not null);

        await press.Served.StopAsync();
        press.Export("a copy.csv", text);
        press.Export("b.csv", press.Test().Text);
        await press.Served.StartAsync();
        await press.HealthSaysAsync("\"taken\":3");

        var results = await press.ResultsAsync("test", 2);
        Assert.Equal(["a", "b"], results.Select(result => (string?)result["specimen"]));
        Assert.Equal(1, (double)results[0]["density_kg_m3"]! / truth.Density, 0.005);
    }

    [Fact]
    public async Task A_drift_alarm_outlives_a_restart_and_clears_when_normal_is_learned_afresh()
    {
        await using var press = new ServedPress();
        Enumerable.Range(10, 14).ToList().ForEach(number => press.Export($"{number}.csv", press.Test(number < 21 ? PressFault.None : PressFault.FouledDie).Text));
        await press.StartAsync();
        await press.HealthSaysAsync("\"taken\":14");
        await press.Served.StopAsync();
        await press.Served.StartAsync();

        press.Served.Desk.CatchUp();
        var alarm = Assert.Single(press.Served.Desk.Alarms);
        Assert.Equal(("press-friction-drift", true), (alarm.Raised.Alarm, alarm.IsStanding));

        Assert.Equal(HttpStatusCode.NoContent, (await press.Served.PostAsync("/api/lines/line1/press/relearn?kind=test", new { })).StatusCode);
        press.Served.Desk.CatchUp();
        Assert.DoesNotContain(press.Served.Desk.Alarms, listed => listed.IsStanding);
    }

    [Theory]
    [InlineData("mass: 120 g", "mass: 120 kg", "denser than solid wood")]
    [InlineData("{ unit: kN }", "{ unit: mm }", "not a unit of force or pressure")]
    [InlineData("address: plant/line1/press/ram", "", "give this signal an 'address'")]
    [InlineData("die-diameter: 60 mm", "", "'start-load'")]
    [InlineData("fill-height: 90 mm", "", "density needs")]
    public async Task A_config_that_cannot_be_right_is_refused_with_its_cause(string before, string after, string cause)
    {
        await using var press = new ServedPress(edit: yaml => yaml.Replace(before, after, StringComparison.Ordinal));

        Assert.Contains(cause, Assert.Throws<InputException>(() => ServiceConfig.Load(press.Served.ConfigFile)).Message, StringComparison.Ordinal);
    }
}
