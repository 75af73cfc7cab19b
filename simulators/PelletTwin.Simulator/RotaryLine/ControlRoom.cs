using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.RotaryLine;

/// <summary>The operators, the stop and start sequence, and the controller that holds outlet temperature with fuel.</summary>
internal sealed class ControlRoom(RotaryPlant plant, Scenario scenario)
{
    private const double LowFire = 0.25;
    private const double HighFire = 1.4;
    private const double IdleFanSpeed = 24;
    private const double TrimPerPoint = 0.8;

    private static readonly TimeSpan RunOut = TimeSpan.FromMinutes(4);
    private static readonly TimeSpan WarmUp = TimeSpan.FromMinutes(10);

    private readonly Noise noise = new(scenario.Seed, "operators");
    private readonly PiController controller = new(2.2 / plant.Design.InletTemperature, 0.7 * plant.Behaviour.ResidenceTime, LowFire, HighFire) { Output = 1 };
    private double plannedFeedRate = plant.Nameplate.FeedRate;
    private double plannedFanSpeed = RotaryPlant.DesignFanSpeed;

    /// <summary>°C.</summary>
    public double OutletSetPoint { get; set; } = plant.Design.OutletTemperature;

    /// <summary>t/h. While it is null, the operators change the rate a few times a day.</summary>
    public double? FeedRateSetPoint { get; set; }

    /// <summary>What the plant is told to do: fuel as a share of design, feed in t/h and fan speed in %.</summary>
    public (double Firing, double FeedRate, double FanSpeed) Step(DateTimeOffset time, double outletReading)
    {
        plannedFeedRate = noise.Happens(everyHours: 6) ? plant.Nameplate.FeedRate * noise.Between(0.85, 1.1) : plannedFeedRate;
        plannedFanSpeed = noise.Happens(everyHours: 16) ? Math.Round(RotaryPlant.DesignFanSpeed * noise.Between(0.94, 1.06), 1) : plannedFanSpeed;
        var firing = controller.Step(OutletSetPoint - outletReading);
        if (scenario.Find(EventKind.Stop, time) is not { } stop)
        {
            return (firing, scenario.Has(EventKind.FeedPause, time) ? 0 : FeedRateSetPoint ?? plannedFeedRate, plannedFanSpeed);
        }

        if (time < stop.Start + RunOut)
        {
            return (firing, 0, plannedFanSpeed);
        }

        controller.Output = 0.6;
        return time < stop.End - WarmUp ? (0, 0, IdleFanSpeed) : (LowFire, 0, plannedFanSpeed);
    }

    /// <summary>Operators leave a result near the target alone, and do not believe a wild one.</summary>
    public void Consider(LabSample result)
    {
        var excess = result.Values[0] - plant.Nameplate.TargetMoisture;
        if (scenario.OperatorsTrim && Math.Abs(excess) is > 0.7 and < 15)
        {
            OutletSetPoint += TrimPerPoint * Math.Clamp(excess, -3, 3);
        }
    }
}
