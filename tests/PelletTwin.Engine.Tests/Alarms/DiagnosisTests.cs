using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Alarms;

public sealed class DiagnosisTests
{
    private static readonly SimulatedLine Plant = new();

    [Theory]
    [InlineData("MeterDrift", "moisture-drift", "the likely cause is the meter")]
    [InlineData("OutletTemperatureDrift", "moisture-drift", "temperature probe")]
    [InlineData("OutletTemperatureStuck", "signal-stuck", "TT102")]
    [InlineData("AirLeak", "air-leak", "false air")]
    [InlineData("HammerWear", "mill-energy-high", "worn hammers")]
    [InlineData("WetFeed", "moisture-high", "above the limit")]
    [InlineData("FeedPause", "dryer-overtemperature", "Fire risk")]
    [InlineData("Gap", "signal-stale", "13 of 13 signals")]
    public void EachFaultRaisesItsOwnAlarmAndNoOtherDiagnosis(string kind, string name, string words)
    {
        var fault = SimulatedLine.Event(Enum.Parse<EventKind>(kind), 12);
        var run = Calibrated().Feed(Plant.Run(28, 3, fault));

        Assert.Contains(run.Raised, alarm => alarm.Alarm == name && alarm.Time >= fault.Start && alarm.Time <= fault.End && alarm.Message.Contains(words, StringComparison.Ordinal));

        // A fault may really put the product off its limits, or the drum over its temperature.
        Assert.All(run.Raised.Where(alarm => alarm.Alarm != name), alarm => Assert.Matches("moisture-(high|low)|lab-sample-rejected|dryer-overtemperature", alarm.Alarm));
        Assert.InRange(run.Raised.Count(alarm => alarm.Alarm == name), 1, 2);
        Assert.DoesNotContain(run.Twin.Describe().OpenAlarms, alarm => alarm.Alarm == name);
    }

    [Theory]
    [InlineData("TT101")]
    [InlineData("TT102")]
    [InlineData("FT103")]
    [InlineData("WT104")]
    public void WithoutASignalTheTwinCarriesOnWithAWiderBand(string tag)
    {
        var (steps, from) = (Plant.Run(5), SimulatedLine.Start.AddHours(3));
        var run = new TwinRun(Plant, CalibratedPlants.Of(PlantDesigns.DefaultName).Calibration)
        {
            Spoil = sample => Plant.Line.Signals[sample.Signal].Tag == tag && sample.Time >= from && sample.Time < from.AddMinutes(30) ? sample with { Value = -9999 } : sample,
        };
        var (spoiled, clean) = (run.Feed(steps).Estimates, Calibrated().Feed(steps).Estimates);

        static double Width(LineEstimate row) => (row[EstimateColumns.High] - row[EstimateColumns.Low]) / row[EstimateColumns.Predicted];
        var during = spoiled.FindIndex(row => row.Time == from.AddMinutes(29));
        Assert.InRange(Width(spoiled[during]) / Width(clean[during]), 1.1, 20);
        Assert.Equal(1, Width(spoiled[^1]) / Width(clean[^1]), 0.15);
        Assert.Equal([true, false], run.Alarms.Where(alarm => alarm.Alarm == "signal-out-of-range").Select(alarm => alarm.IsRaised));
    }

    [Fact]
    public void DryingThatTakesFarMoreFuelForItsWaterIsReported()
    {
        var line = ((Simulator.RotaryLine.RotaryPlant)Plant.Design).Start(new Scenario(SimulatedLine.Start, 1, []) { OperatorsTrim = false });
        var run = Calibrated().Feed(line.Run(TimeSpan.FromHours(6)));
        Assert.DoesNotContain(run.Raised, alarm => alarm.Alarm == "dryer-energy-high");

        line.Controls.FeedRateSetPoint = 3;

        Assert.Contains(run.Feed(line.Run(TimeSpan.FromHours(3))).Raised, alarm => alarm.Alarm == "dryer-energy-high");
    }

    [Fact]
    public void AnAlarmWaitsOutItsDelaysAndAFlickerStartsThemAgain()
    {
        List<AlarmEvent> events = [];
        var alarm = new AlarmBoard("line", new Dictionary<string, AlarmTuning>(), events.Add).Get(AlarmKinds.MoistureHigh);
        foreach (var minute in Enumerable.Range(0, 40))
        {
            if (alarm.IsDue(SimulatedLine.Start.AddMinutes(minute), minute is 0 or 1 or (>= 3 and < 10) or 15))
            {
                alarm.Raise(SimulatedLine.Start.AddMinutes(minute), "wet");
            }
        }

        Assert.Equal([(5, true), (26, false)], events.Select(each => (each.Time.Minute, each.IsRaised)));
    }

    private static TwinRun Calibrated() => new(Plant, CalibratedPlants.Of(PlantDesigns.DefaultName).Calibration);
}
