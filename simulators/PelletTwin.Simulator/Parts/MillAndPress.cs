using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Parts;

/// <summary>What follows a dryer: a surge bin, the hammer mill, the press, the cooler and the auxiliaries. It keeps the line's true totals.</summary>
/// <param name="scenario">The run.</param>
/// <param name="designRate">kg/s of dry matter.</param>
internal sealed class MillAndPress(Scenario scenario, double designRate)
{
    public const string Equipment = """
        mill:
          voltage: 575 V
          power-factor: 0.93
          screen: 3.2 mm
        press:
          voltage: 575 V
          power-factor: 0.93
        """;

    private const double TonnesPerHour = 3.6;
    private const double KilowattsPerAmpere = 1.7320508 * 0.575 * 0.93;
    private const double ShareOfWaterLeftByCooler = 0.7;

    private readonly Noise noise = new(scenario.Seed, "mill and press");
    private readonly Wander hardness = new(new Noise(scenario.Seed, "hardness"), 0.02, 6);
    private readonly Wander binding = new(new Noise(scenario.Seed, "binding"), 0.12, 24);
    private readonly (Lag Dry, Lag Water) bin = (new(420), new(420));
    private readonly (Lag Dry, Lag Water) conditioner = (new(120), new(120));
    private readonly Delay<double> cooler = new(300);
    private (double Mill, double Press, double Auxiliaries, double Pellets) now;
    private (double Mill, double Press, double Auxiliaries, double Pellets, double Fuel) total;

    public static IReadOnlyList<Tag> Tags { get; } =
        [new("IT201", "mill.current", "A", 1), new("IT301", "press.current", "A", 1), new("WT302", "press.output", "t/h", 2), new("JT401", "auxiliary.power", "kW", 1)];

    /// <summary>The share of pellets that survive tumbling, %. It is best at 11 %wb, and falls as the press is pushed.</summary>
    public double Durability { get; private set; }

    public IReadOnlyDictionary<string, double> Totals => new Dictionary<string, double>
    {
        ["pellets_t"] = total.Pellets,
        ["fuel_mj_per_t"] = 3.6 * total.Fuel / total.Pellets,
        ["mill_kwh_per_t"] = total.Mill / total.Pellets,
        ["press_kwh_per_t"] = total.Press / total.Pellets,
        ["electricity_kwh_per_t"] = (total.Mill + total.Press + total.Auxiliaries) / total.Pellets,
    };

    /// <param name="time">Totals count from the scenario's start.</param>
    /// <param name="dried">What leaves the dryer.</param>
    /// <param name="fanLoad">The dryer's gas flow as a share of design.</param>
    /// <param name="fuelHeat">W, by lower heating value.</param>
    public void Step(DateTimeOffset time, Solids dried, double fanLoad, double fuelHeat)
    {
        var milled = new Solids(bin.Dry.Step(dried.Dry), bin.Water.Step(dried.Water));
        var pressed = new Solids(conditioner.Dry.Step(milled.Dry), conditioner.Water.Step(milled.Water));
        var size = designRate * TonnesPerHour;
        var effort = 1 + hardness.Step();
        var wear = 1 + (0.35 * scenario.Severity(EventKind.HammerWear, time));

        // Damp wood is tough to grind, but slides more easily through the die.
        now.Mill = IsFed(milled) ? (8 * size) + (17 * milled.Dry * TonnesPerHour * effort * wear * (1 + (0.045 * (milled.Moisture - 10)))) : 0;
        now.Press = IsFed(pressed) ? (10 * size) + (36 * pressed.Dry * TonnesPerHour * effort * Math.Exp(-0.015 * (pressed.Moisture - 10))) : 0;
        now.Auxiliaries = size * (8 + (38 * fanLoad * fanLoad));
        now.Pellets = cooler.Step(IsFed(pressed) ? (pressed.Dry + (ShareOfWaterLeftByCooler * pressed.Water)) * TonnesPerHour : 0);
        Durability = 97.6 + binding.Step() - (0.04 * Math.Pow(pressed.Moisture - 11, 2)) - (4 * ((pressed.Dry / designRate) - 1)) + (8 * (effort - 1));

        var hours = time >= scenario.Start ? Scenario.Step.TotalHours : 0;
        total = (total.Mill + (now.Mill * hours), total.Press + (now.Press * hours), total.Auxiliaries + (now.Auxiliaries * hours),
            total.Pellets + (now.Pellets * hours), total.Fuel + (fuelHeat / 1000 * hours));
    }

    public double[] Read() =>
    [
        noise.Scatter(now.Mill / KilowattsPerAmpere, 0.016), noise.Scatter(now.Press / KilowattsPerAmpere, 0.015),
        noise.Scatter(now.Pellets, 0.02), noise.Scatter(now.Auxiliaries, 0.01),
    ];

    private bool IsFed(Solids solids) => solids.Dry > 0.02 * designRate;
}
