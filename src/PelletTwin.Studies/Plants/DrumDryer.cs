using MathNet.Numerics.RootFinding;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Studies.Plants;

/// <summary>A single-pass rotary drum at a set inlet temperature in °C and speed in 1/s, whose gas flow is raised until the product is dry.</summary>
internal sealed record DrumDryer(RotaryDrum Drum, double InletTemperature, double DrumSpeed, AmbientAir Air) : IPlantDryer
{
    // kg/m²·s. Beyond this the gas blows the feed out of the drum.
    private const double MostGasFlux = 5;
    private const double SearchStep = 1.15;
    private const double CondensationMargin = 10;

    public string Basis => $"The dryer is a {Drum.Diameter:0.##} m by {Drum.Length:0.##} m single-pass drum, with gas entering at {InletTemperature:F0} °C. "
        + $"Its shell loses {Drum.ShellLoss:0.#} W/m²·K, its drying rate is {Drum.RateFactor:0.##} times the model's, and air and feed are at {Air.Temperature:F0} °C.";

    public DryerDuty Meet(DryingStage stage, double feed, double feedPerFuel)
    {
        SteadyDrum At(double gasFlow)
        {
            var gas = Burn(stage.Burner, gasFlow);
            return Run(gas, feed + feedPerFuel * gas.FuelFlow, stage.FeedMoisture);
        }

        double Excess(double gasFlow) => At(gasFlow).OutletMoisture.Ratio - stage.OutletMoisture.Ratio;

        // More gas also shortens the stay in the drum, so the search climbs from too little and takes the first flow that is enough.
        var tooLittle = 0.5 * feed * stage.WaterRemoved * Water.LatentHeatAtZero / MoistAir.DryAir.Enthalpy(InletTemperature);
        var driest = double.PositiveInfinity;
        for (var flow = tooLittle; flow < MostGasFlux * Drum.CrossSection; flow *= SearchStep)
        {
            if (Excess(flow) is var excess && excess <= 0)
            {
                var gasFlow = Brent.TryFindRoot(Excess, flow / SearchStep, flow, 1e-9, 100, out var root) ? root : flow;
                return Describe(stage, gasFlow, At(gasFlow));
            }

            driest = Math.Min(driest, stage.OutletMoisture.Ratio + excess);
        }

        var reached = double.IsFinite(driest) ? $"The driest it gets is {new DryBasis(driest).ToWetBasis().Percent:F1} %wb." : "It cannot pass enough gas.";
        throw new NoSolutionException(
            "dryer capacity",
            $"The drum cannot dry this feed to {stage.OutletMoisture.ToWetBasis().Percent:F1} %wb. {reached} Use hotter gas, a larger drum or less feed.");
    }

    /// <summary>This drum with the drying rate that reproduces one known operating point: kg/s of moist gas and of dry feed.</summary>
    /// <returns>Null when no drying rate does.</returns>
    public RotaryDrum? FittedTo(Burner burner, double gasFlow, double feed, DryBasis feedMoisture, DryBasis outletMoisture)
    {
        RotaryDrum With(double logRate) => Drum with { RateFactor = Math.Exp(logRate) };
        double Excess(double logRate) => (this with { Drum = With(logRate) }).Run(Burn(burner, gasFlow), feed, feedMoisture).OutletMoisture.Ratio - outletMoisture.Ratio;
        return Brent.TryFindRoot(Excess, -4, 4, 1e-9, 100, out var root) ? With(root) : null;
    }

    private SteadyDrum Run(FlueGas gas, double feed, DryBasis moisture) => SteadyDrum.AtSpeed(
        Drum, new(gas.DryFlow, gas.Humidity, gas.Temperature), new(feed, moisture.Ratio, Math.Max(Air.Temperature, 0)), DrumSpeed, Air.Temperature);

    private FlueGas Burn(Burner burner, double gasFlow) => burner.FromGasFlow(gasFlow, InletTemperature, Air)
        ?? throw new NoSolutionException("flame temperature", $"{burner.Fuel.Name} at {100 * burner.Efficiency:F0} % efficiency cannot heat the gas to {InletTemperature:F0} °C.");

    private DryerDuty Describe(DryingStage stage, double gasFlow, SteadyDrum drum)
    {
        var dewPoint = MoistAir.DewPoint(drum.Gas.Humidity);
        return new DryerDuty(Burn(stage.Burner, gasFlow).FuelFlow, gasFlow, Drum.ShellArea)
        {
            ExhaustTemperature = drum.Gas.Temperature,
            Warnings = drum.Gas.Temperature < dewPoint + CondensationMargin
                ? [$"The dryer's exhaust is at {drum.Gas.Temperature:F0} °C and its dew point at {dewPoint:F0} °C, so water may condense in the cyclone."]
                : [],
        };
    }
}
