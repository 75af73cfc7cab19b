using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>A rotary drum of any design behind a burner.</summary>
internal sealed class DrumUnit : ProcessUnit
{
    private const double TypicalDrumSpeed = 8.0 / 60;
    private const double TypicalResidenceTime = 360;
    private const double TypicalFeedPerGas = 0.17;
    private const double LeastHeatedRise = 45;

    private readonly DrumWatch.Limits hottest;

    public DrumUnit(IDrumDesign drum, Setting section, UnitContext context)
    {
        Drum = drum;
        Burner = context.Burner ?? throw context.Line.Error("a rotary dryer needs a 'burner' section that names its fuel.");
        Signals = new DrumSignals(context);
        Design = DesignPoint.Read(section.Optional("design"));
        DischargeDelay = section.Optional("discharge-delay")?.Duration(max: TimeSpan.FromMinutes(30)) ?? TimeSpan.Zero;
        if (Signals is { FuelFlow: null, GasFlow: null } && Design.GasFlow is null)
        {
            context.Require(SignalKinds.FuelFlow);
        }

        GasFlow = Design.GasFlow ?? drum.TypicalGasFlow;
        FeedRate = Design.FeedRate ?? TypicalFeedPerGas * GasFlow;
        DrumSpeed = Design.DrumSpeed ?? TypicalDrumSpeed;
        FuelPerSignal = Signals.FuelFlow is { } fuel ? 1 / FuelMeter.WattsPerUnit(Signals.All[fuel], Burner) : 1;
        Inputs =
        [
            new(Signals.FanSpeed, Design.FanSpeed ?? 0.8), new(context.Find(SignalKinds.DrumSpeed), DrumSpeed),
            new(context.Find(SignalKinds.AmbientTemperature), AmbientAir.Standard.Temperature), new(context.Find(SignalKinds.AmbientHumidity), 0.6),
        ];

        var (inlet, outlet) = (Design.InletTemperature ?? 300, Design.OutletTemperature ?? 85);
        var inletRange = context.Limits("inlet-temperature", Dimensions.Temperature, 0.5 * inlet, Design.InletTemperature * 1.3 ?? 600);
        var outletRange = context.Limits("outlet-temperature", Dimensions.Temperature, outlet - 30, Design.OutletTemperature + 22 ?? 120);
        var feedRange = context.Limits("feed-rate", Dimensions.MassFlow, 0.3 * FeedRate, Design.FeedRate * 1.3 ?? 3 * FeedRate);
        hottest = new(inletRange.High * 1.1, outletRange.High);
        Levers =
        [
            new(Signals.OutletTemperature, outletRange.Low, outletRange.High) { State = DrumModel.InletTemperature, Output = DrumModel.OutletReading },
            new(Signals.InletTemperature, inletRange.Low, inletRange.High) { State = DrumModel.InletTemperature },
            new(Signals.FeedRate, feedRange.Low, feedRange.High) { State = DrumModel.Feeder, Output = DrumModel.FeedReading },
        ];
        Measurements = [.. Measure()];

        // The cascade equations can be off tenfold for a drum unlike the one they were made for, so they only get half a say.
        var residenceTime = Design.ResidenceTime ?? Math.Clamp(Math.Sqrt(TypicalResidenceTime * drum.ResidenceTime(DrumSpeed, GasFlow, inlet / 3 + outlet * 2 / 3)), 300, 600);
        Tuning = DrumParameters.For(residenceTime, Burner.Efficiency);
        var rate = DesignFit.DryingRate(this);
        Tuning = Tuning with { DryingRate = Tuning.DryingRate with { Default = rate ?? 1 } };
        var moisture = UnitQuality.OutletMoisture(context.Find(SignalKinds.OutletMoisture));
        Qualities = [rate is null ? moisture with { ModelError = 1.5 * moisture.ModelError } : moisture];
    }

    public IDrumDesign Drum { get; }

    public Burner Burner { get; }

    public DrumSignals Signals { get; }

    public DesignPoint Design { get; }

    public DrumParameters Tuning { get; }

    /// <summary>The design point's values, or typical ones, in SI.</summary>
    public double GasFlow { get; }

    public double FeedRate { get; }

    public double DrumSpeed { get; }

    public DryBasis FeedMoisture => new WetBasis(Design.FeedMoisture ?? 0.45).ToDryBasis();

    /// <summary>What the fuel signal reads, in SI, for one W.</summary>
    public double FuelPerSignal { get; }

    public override IReadOnlyList<UnitQuality> Qualities { get; }

    public override IReadOnlyList<UnitInput> Inputs { get; }

    public override IReadOnlyList<UnitMeasurement> Measurements { get; }

    public override IReadOnlyList<UnitLever> Levers { get; }

    public override IReadOnlyList<ModelParameter> Parameters => [.. Tuning.All(), .. Drum.Parameters];

    public override IReadOnlyList<UnitReading> Readings { get; } = [new(new EstimateColumn("gas_flow_kg_s", "Gas flow", "kg/s"), DrumModel.GasMassFlow, Dimensions.MassFlow["kg/s"])];

    public override double Throughput(Frame frame) => frame[Signals.FeedRate];

    public override bool? IsHeated(Frame frame)
    {
        var air = frame[Inputs[DrumModel.AirTemperature].Signal];
        var rise = frame[Signals.InletTemperature] - (double.IsNaN(air) ? AmbientAir.Standard.Temperature : air);
        var fuel = frame[Signals.FuelFlow] / FuelPerSignal;
        return !double.IsNaN(rise) ? rise > LeastHeatedRise : !double.IsNaN(fuel) ? fuel > LeastHeatedRise * MoistAir.DryAir.A * GasFlow / 2 : null;
    }

    public override UnitModel Build(ParameterValues values) => new DrumModel(this, values);

    public override IUnitWatch Watch(AlarmBoard alarms, Dictionary<string, double> memory) => new DrumWatch(Signals, hottest, alarms, memory);

    private IEnumerable<UnitMeasurement> Measure()
    {
        yield return new(Signals.InletTemperature, DrumModel.InletReading, 0.2) { Follows = DrumModel.InletTemperature };
        yield return new(Signals.FeedRate, DrumModel.FeedReading, 0.002 * FeedRate) { Follows = DrumModel.Feeder };

        // Two meters of one flow disagree by their calibration, which is no noise that the filter could learn.
        var disagreement = Signals is { FuelFlow: not null, GasFlow: not null } ? 0.03 : 0.002;
        if (Signals.FuelFlow is { } fuel)
        {
            yield return new(fuel, DrumModel.FuelReading, 500 * GasFlow * FuelPerSignal) { RelativeNoise = disagreement, Follows = DrumModel.GasPerFan, IsSmooth = true };
        }

        if (Signals.GasFlow is { } gas)
        {
            yield return new(gas, DrumModel.GasReading, 0.002 * GasFlow) { RelativeNoise = disagreement, Follows = DrumModel.GasPerFan };
        }

        if (Signals.FeedMoisture is { } moisture)
        {
            yield return new(moisture, UnitOutputs.FeedMoisture, 0.01) { Follows = DrumModel.FeedMoisture };
        }

        yield return new(Signals.OutletTemperature, DrumModel.OutletReading, 0.05) { Follows = Signals.FeedMoisture is null ? DrumModel.FeedMoisture : DrumModel.Ease, IsSmooth = true };
    }
}
