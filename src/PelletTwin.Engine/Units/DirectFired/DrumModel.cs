using System.Runtime.InteropServices;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>
/// Burner, drum and probes. The inlet temperature and the feed rate are states that follow their signals,
/// so their noise is filtered, and the other signals stand in when one of them is lost.
/// </summary>
internal sealed class DrumModel : UnitModel
{
    /// <summary>Inputs.</summary>
    public const int FanSpeed = 0, DrumSpeed = 1, AirTemperature = 2, AirHumidity = 3;

    /// <summary>States, before the core's. The feeder's is its wet rate at the design moisture. Feed moisture is on the dry basis, and ease is a logarithm.</summary>
    public const int InletTemperature = 0, Feeder = 1, FeedMoisture = 2, GasPerFan = 3, Ease = 4, InletProbe = 5, OutletProbe = 6, Core = 7;

    /// <summary>Outputs. A reading is what its signal would show.</summary>
    public const int InletReading = 5, OutletReading = 6, FeedReading = 7, FuelReading = 8, GasReading = 9, GasMassFlow = 10;

    private const double InletProbeLag = 8;

    // The draught of a hot drum whose fan is off.
    private const double LeastFanSpeed = 0.02;

    private readonly DrumUnit unit;
    private readonly IDrumCore core;
    private readonly BurnerBalance burner;
    private readonly double rate, residenceTime, gasExponent, probeLag, coupling, feedScale, designMoisture, designCycle, heatingValue;
    private readonly Dimension? gasDimension;
    private (double Temperature, double Relative, double Humidity) lastAir = (double.NaN, 0, 0);
    private (double Speed, double Turnover) lastDrum = (double.NaN, 0);

    public DrumModel(DrumUnit unit, ParameterValues values)
    {
        this.unit = unit;
        burner = (unit.Burner with { Efficiency = values[unit.Tuning.BurnerEfficiency] }).Balance;
        (rate, residenceTime) = (values[unit.Tuning.DryingRate], values[unit.Tuning.ResidenceTime]);
        (gasExponent, probeLag, designMoisture) = (values[DrumParameters.GasExponent], values[DrumParameters.ProbeLag], unit.FeedMoisture.Ratio);
        (coupling, feedScale) = (values[DrumParameters.FeederCoupling] / (1 + designMoisture), values[DrumParameters.FeedScale]);
        (designCycle, heatingValue, gasDimension) = (Cascade.CycleTime(unit.Drum.Diameter, unit.DrumSpeed), unit.Burner.Fuel.LowerHeatingValue, unit.Signals.GasFlowDimension);
        core = unit.Drum.Build(values, unit.FeedRate / (1 + designMoisture) * residenceTime);

        // One outlet temperature cannot tell wetter feed from feed that dries less easily. Without a feed moisture signal, lab results find the ease.
        var seesEase = unit.Signals.FeedMoisture is not null;
        var (gas, seesGas) = (unit.GasFlow / unit.Inputs[FanSpeed].Default, unit.Signals is not { FuelFlow: null, GasFlow: null });
        States =
        [
            new("inlet-temperature", 60, -50, 1000) { Wander = 25, Jump = 100 },
            new("feeder", 0.3 * unit.FeedRate, 0, 60) { Wander = values[DrumParameters.FeedRateWander] * unit.FeedRate, Jump = unit.FeedRate },
            new("feed-moisture", 0.2, 0.02, 4) { Wander = values[DrumParameters.FeedMoistureWander], Jump = 0.03, IsLearned = true },
            new("gas-per-fan", (seesGas ? 0.3 : 1e-4) * gas, 0.05 * gas, 20 * gas) { Wander = seesGas ? (unit.Signals.FanSpeed is null ? 0.1 : 0.03) * gas : 0, Jump = 0.05 * gas },
            new("ease", seesEase ? 0.7 : 1e-4, -3, 3) { Wander = seesEase ? 0.1 : 0, Jump = 0.02, IsLearned = true },
            new("inlet-probe", 5, -50, 1000),
            new("outlet-probe", 5, -50, 1000),
            .. core.States,
        ];
    }

    public override IReadOnlyList<UnitState> States { get; }

    public override int OutputCount => GasMassFlow + 1;

    public override bool HasLanes => true;

    public override void Guess(Span<double> state, ReadOnlySpan<double> inputs, ReadOnlySpan<double> signals)
    {
        static double Or(double value, double fallback) => double.IsNaN(value) ? fallback : value;
        var where = unit.Signals;
        state[InletTemperature] = state[InletProbe] = Or(signals[where.InletTemperature], unit.Design.InletTemperature ?? 250);
        state[OutletProbe] = Or(signals[where.OutletTemperature], unit.Design.OutletTemperature ?? 80);
        state[Feeder] = Math.Max(0, Or(signals[where.FeedRate], unit.FeedRate));
        state[FeedMoisture] = designMoisture;
        state[GasPerFan] = unit.GasFlow / unit.Inputs[FanSpeed].Default;
        state[Ease] = 0;
        core.Fill(state[Core..], new(state[Feeder] / (1 + designMoisture), designMoisture, state[OutletProbe] / 2), residenceTime, state[OutletProbe]);
    }

    public override void Step(Span<double> state, ReadOnlySpan<double> inputs, double seconds, Span<double> outputs) =>
        Advance(MemoryMarshal.Cast<double, Scalar>(state), inputs, seconds, MemoryMarshal.Cast<double, Scalar>(outputs));

    public override void Step(Span<Lanes> state, ReadOnlySpan<double> inputs, double seconds, Span<Lanes> outputs) => Advance(state, inputs, seconds, outputs);

    public override double ResidenceTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) =>
        Math.Min(1 / Inlet(MemoryMarshal.Cast<double, Scalar>(state), inputs).Drum.Turnover.Value, 5 * residenceTime);

    // The shell takes longer than the solids.
    public override double SettlingTime(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs) => Math.Max(2400, 4 * ResidenceTime(state, inputs));

    public override IReadOnlyList<ProfileCurve> Profile(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var copy = MemoryMarshal.Cast<double, Scalar>(state).ToArray();
        return core.Profile(copy.AsSpan(Core), Inlet<Scalar>(copy, inputs).Drum);
    }

    public override IReadOnlyList<HeatFlow> HeatBalance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var copy = MemoryMarshal.Cast<double, Scalar>(state).ToArray();
        var (inlet, fuel) = Inlet<Scalar>(copy, inputs);
        var outlet = core.Step(copy.AsSpan(Core), inlet, 10);
        var (air, exhaust, humidity) = (inputs[AirTemperature], outlet.Gas.Temperature.Value, inlet.Gas.Humidity.Value);
        var evaporation = outlet.Evaporation.Value * (Water.VapourEnthalpy(exhaust) - Water.LiquidEnthalpy(inlet.Feed.Temperature.Value));
        var stack = inlet.Gas.DryFlow.Value * (MoistAir.Enthalpy(exhaust, humidity) - MoistAir.Enthalpy(air, humidity));
        return
        [
            new("Evaporation", evaporation), new("Exhaust gas", stack), new("Burner loss", fuel.Value * (heatingValue - burner.Heat)), new("Shell loss", outlet.ShellLoss.Value),
            new("Warming the wood and the drum", Math.Max(0, fuel.Value * burner.Heat - evaporation - stack - outlet.ShellLoss.Value)),
        ];
    }

    private void Advance<T>(Span<T> state, ReadOnlySpan<double> inputs, double seconds, Span<T> outputs)
        where T : struct, IReal<T>
    {
        var (inlet, fuel) = Inlet<T>(state, inputs);
        var outlet = core.Step(state[Core..], inlet, seconds);
        state[InletProbe] += (inlet.Gas.Temperature - state[InletProbe]) * (seconds / (seconds + InletProbeLag));
        state[OutletProbe] += (outlet.Gas.Temperature - state[OutletProbe]) * (seconds / (seconds + probeLag));

        var (product, gas) = (1 + outlet.Product.MoistureRatio, inlet.Gas.DryFlow * (1 + inlet.Gas.Humidity));
        outputs[UnitOutputs.Product] = outlet.Product.DryFlow * product;
        outputs[UnitOutputs.Evaporation] = outlet.Evaporation;
        outputs[UnitOutputs.FeedMoisture] = inlet.Feed.MoistureRatio / (1 + inlet.Feed.MoistureRatio);
        outputs[UnitOutputs.OutletMoisture] = outlet.Product.MoistureRatio / product;
        outputs[UnitOutputs.Fuel] = fuel * heatingValue;
        outputs[InletReading] = state[InletProbe];
        outputs[OutletReading] = state[OutletProbe];
        outputs[FeedReading] = feedScale * inlet.Feed.DryFlow * (1 + inlet.Feed.MoistureRatio);
        outputs[FuelReading] = fuel * (heatingValue * unit.FuelPerSignal);
        outputs[GasMassFlow] = gas;
        outputs[GasReading] = gasDimension is null || gasDimension == Dimensions.MassFlow
            ? gas
            : inlet.Gas.DryFlow * (1 + inlet.Gas.Humidity / MoistAir.MolarMassRatio) * MoistAir.SpecificVolume(0, 0)
                * (gasDimension == Dimensions.VolumeFlow ? 1 + inlet.Gas.Temperature / PhysicalConstants.ZeroCelsius : 1);
    }

    private (DrumInlet<T> Drum, T Fuel) Inlet<T>(ReadOnlySpan<T> state, ReadOnlySpan<double> inputs)
        where T : struct, IReal<T>
    {
        var air = Air(inputs[AirTemperature], inputs[AirHumidity]);
        var gas = state[GasPerFan] * Math.Max(inputs[FanSpeed], LeastFanSpeed);
        var (fuel, humidity) = burner.PerKgOfDryGas(state[InletTemperature], air);
        var moisture = state[FeedMoisture];
        var feed = state[Feeder] * T.Max(1 + coupling * (moisture - designMoisture), 0.1) / (1 + moisture);
        var turnover = Turnover(inputs[DrumSpeed]) * T.Exp(gasExponent * T.Log(gas * (1 / unit.GasFlow)));
        return (new(new(gas, humidity, state[InletTemperature]), new(feed, moisture, Math.Max(air.Temperature, 0)), turnover, rate * T.Exp(state[Ease]), air.Temperature), gas * fuel);
    }

    private double Turnover(double drumSpeed)
    {
        if (drumSpeed != lastDrum.Speed)
        {
            lastDrum = (drumSpeed, drumSpeed > 0 ? designCycle / Cascade.CycleTime(unit.Drum.Diameter, drumSpeed) / residenceTime : 0);
        }

        return lastDrum.Turnover;
    }

    private AmbientAir Air(double temperature, double relativeHumidity)
    {
        if (temperature != lastAir.Temperature || relativeHumidity != lastAir.Relative)
        {
            lastAir = (temperature, relativeHumidity, MoistAir.Humidity(temperature, Math.Min(relativeHumidity, 1)));
        }

        return new(temperature, lastAir.Humidity);
    }
}
