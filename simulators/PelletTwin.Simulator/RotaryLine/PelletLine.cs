using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.RotaryLine;

/// <summary>A running <see cref="RotaryPlant"/>: burner, drum, mill and press, with their instruments.</summary>
internal sealed class PelletLine : ISimulatedPlant
{
    private const double FullLeak = 0.18;

    private static readonly TimeSpan WarmUp = TimeSpan.FromHours(3);

    private readonly RotaryPlant plant;
    private readonly Scenario scenario;
    private readonly Weather weather;
    private readonly Feedstock feedstock;
    private readonly Drum drum;
    private readonly MillAndPress finishing;
    private readonly OutletProbe outletProbe;
    private readonly MoistureMeter meter;
    private readonly Laboratory laboratory;
    private readonly Noise noise;
    private readonly Wander fuelQuality, feederSurge, ductFouling;
    private readonly Lag fuelValve = new(15), refractory = new(35), feeder = new(50), fan = new(25), inletProbe = new(20), gasAtFan = new(60);
    private readonly Delay<Solids> conveyor;
    private DateTimeOffset time;

    public PelletLine(RotaryPlant plant, Scenario scenario)
    {
        (this.plant, this.scenario) = (plant, scenario);
        Controls = new ControlRoom(plant, scenario);
        weather = new Weather(scenario, plant.Behaviour.Climate);
        feedstock = new Feedstock(scenario, plant.Nameplate.FeedMoisture, spread: 2.5, easeSpread: 0.08);
        drum = new Drum(plant.Nameplate, plant.Behaviour);
        finishing = new MillAndPress(scenario, plant.Nameplate.Feed.Dry);
        outletProbe = new OutletProbe(scenario, plant.Behaviour.ProbeLag);
        meter = new MoistureMeter(scenario);
        laboratory = new Laboratory(scenario, 0.25, 0.15);
        noise = new Noise(scenario.Seed, "dryer instruments");
        fuelQuality = new Wander(new Noise(scenario.Seed, "fuel"), plant.Nameplate.Fuel.Variation, 4);
        feederSurge = new Wander(new Noise(scenario.Seed, "feeder"), 0.02, 0.05);
        ductFouling = new Wander(new Noise(scenario.Seed, "ducts"), 0.01, 24);
        conveyor = new Delay<Solids>(plant.Nameplate.DischargeDelay);

        time = scenario.Start - WarmUp - Scenario.Step;
        outletProbe.Step(time, gasAtFan.Step(plant.Design.OutletTemperature));
        while (time + Scenario.Step < scenario.Start)
        {
            Step();
        }
    }

    /// <summary>Set-points, which a caller may change between steps.</summary>
    public ControlRoom Controls { get; }

    public IReadOnlyDictionary<string, double> Totals => finishing.Totals;

    public Snapshot Step()
    {
        time += Scenario.Step;
        weather.Step(time);
        feedstock.Step(time);
        var orders = Controls.Step(time, outletProbe.Reading);
        var fuel = fuelValve.Step(orders.Firing * plant.Design.Fuel);
        var fuelHeat = fuel * plant.Nameplate.Fuel.Heat * (1 + fuelQuality.Step());
        var feedRate = feeder.Step(orders.FeedRate) * (1 + feederSurge.Step());
        var draught = Draught(orders.FanSpeed);
        RunDryer(draught, fuel, fuelHeat, Solids.Of(feedRate / 3.6, feedstock.Moisture));

        var dried = conveyor.Step(drum.Discharge);
        finishing.Step(time, dried, draught, fuelHeat);
        var truth = new Truth(scenario.IsSettled(time), dried.Moisture, feedstock.Moisture, 3.6 * drum.Evaporation) { Others = [("durability", finishing.Durability)] };
        var lab = laboratory.Step(time, truth.IsRunning, truth.OutletMoisture, finishing.Durability);
        if (lab is not null)
        {
            Controls.Consider(lab);
        }

        double[] readings =
        [
            inletProbe.Value + noise.Normal(0.45), outletProbe.Reading, noise.Scatter(3600 * fuel, 0.005), noise.Scatter(feedRate, 0.02), plant.Nameplate.DrumSpeed, fan.Value,
            .. weather.Read(), meter.Read(time, dried.Moisture, isCovered: dried.Dry > 0.1 * plant.Nameplate.Feed.Dry), .. finishing.Read(),
        ];
        return new Snapshot(time, scenario.Has(EventKind.Gap, time) ? [] : readings, truth, lab);
    }

    // Gas flow as a share of design. The fan moves a volume, so it moves less mass when the exhaust is hot.
    private double Draught(double fanSpeed) =>
        fan.Step(fanSpeed) / RotaryPlant.DesignFanSpeed * (1 + ductFouling.Step()) * (273 + plant.Design.OutletTemperature) / (273 + gasAtFan.Value);

    // A worn seal lets cold air in after the inlet probe, and that much less is drawn through the burner.
    private void RunDryer(double draught, double fuel, double fuelHeat, Solids feed)
    {
        var air = new Gas(draught * plant.Nameplate.GasFlow, weather.Temperature, weather.Humidity);
        var leak = air with { Flow = air.Flow * FullLeak * scenario.Severity(EventKind.AirLeak, time) };
        var hot = DesignPoint.Fire(air with { Flow = air.Flow - leak.Flow }, plant.Nameplate.Fuel, fuel, refractory.Step(fuelHeat * plant.Behaviour.BurnerEfficiency));
        drum.Step(hot.Plus(leak), feed, feedstock.Ease, weather.Temperature);
        inletProbe.Step(hot.Temperature);
        gasAtFan.Step(drum.Exhaust.Temperature);
        outletProbe.Step(time, drum.Exhaust.Temperature);
    }
}
