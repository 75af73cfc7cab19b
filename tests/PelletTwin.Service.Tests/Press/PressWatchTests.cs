using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Press;
using PelletTwin.Physics.Press;
using PelletTwin.Service.Configuration;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Press;

namespace PelletTwin.Service.Tests.Press;

public sealed class PressWatchTests
{
    [Theory]
    [InlineData("WetFeed", "press-density-drift")]
    [InlineData("FouledDie", "press-friction-drift")]
    public void A_fault_raises_its_own_alarm_within_15_strokes_and_500_sound_ones_raise_none(string fault, string expected)
    {
        var (simulated, noise, cutter) = (SimulatedPress.Briquetting with { Interval = 0.01 }, new Noise(3, "press"), new StrokeCutter(5000));
        var setup = new PressSetup { DieDiameter = simulated.DieDiameter, SampleMass = simulated.Mass, FillHeight = simulated.FillHeight };
        var line = ServiceConfig.Load(Repository.Path("config/press/briquetting.yaml")).Plant.Lines[0];
        List<(int Stroke, AlarmEvent Event)> events = [];
        var count = 0;
        var watch = new PressWatch(new PressDefinition(line, PressKind.Stroke, setup, new(null, null), new(null, null)), new PressMemory(), alarm => events.Add((count, alarm)));

        var readings = Enumerable.Range(0, 560).SelectMany(number => simulated.Press(noise, number is >= 500 and < 530 ? Enum.Parse<PressFault>(fault) : PressFault.None).Readings);
        foreach (var (row, reading) in readings.Index())
        {
            if (cutter.Add(new RamSample(row * 10 * TimeSpan.TicksPerMillisecond, reading.Load, reading.Travel)) is { } stroke)
            {
                count++;
                watch.Add(PressResult.Of(line.Id, PressKind.Stroke, stroke.Time, "", new PressAnalysis(stroke.Curve, setup with { FillHeight = setup.FillHeight - stroke.Start })), stroke.Time);
            }
        }

        Assert.Equal(560, count);
        Assert.Equal([(expected, true), (expected, false)], events.Select(each => (each.Event.Alarm, each.Event.IsRaised)));
        Assert.InRange(events[0].Stroke, 501, 515);
    }
}
