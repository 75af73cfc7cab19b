using PelletTwin.Simulator.Beds;
using PelletTwin.Simulator.Parts;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.SteamBelt;

/// <summary>
/// A bed in plug flow under two circuits of steam. Unlike the twin's chips, these have no drying front: steam condenses on them while they are cold,
/// they boil at a temperature that rises as they dry, and they conduct less well the drier they are. The fans move 5 % more than their nameplate.
/// </summary>
internal sealed class SteamBed(Scenario scenario) : IBed
{
    private const int Layers = 4;
    private const double DesignSpeed = 1.6, SliceLength = 11.0 / 7;
    private const double Boiling = 100, HeatTransfer = 8.5, Condensation = 2.5, CasingLoss = 0.006, FullLeak = 0.04;
    private const double KelvinPerLoad = 35;

    private readonly Section[] sections = [new(scenario, First: 0, Count: 7, SetPoint: 150, Flow: 6.7), new(scenario, First: 7, Count: 45, SetPoint: 140, Flow: 22.2)];
    private readonly PlugFlow<Parcel> belt = new(52, Layers, parcel => parcel);
    private readonly Noise noise = new(scenario.Seed, "belt instruments");
    private readonly Wander feedMeterBias = new(new Noise(scenario.Seed, "feed meter"), 0.4, 8);
    private readonly Lag fans = new(25), firstProbe = new(40);
    private readonly OutletProbe lastProbe = new(scenario, 40);
    private readonly MoistureMeter meter = new(scenario);
    private readonly Trim trim = new(target: 9, kelvinPerPoint: 1.2);

    public void Consider(double result) => trim.Consider(result);

    public BedResult Step(in BedDuty duty)
    {
        var (slicesPerSecond, outdoors) = (DesignSpeed * duty.Load / 60 / SliceLength, duty.Weather.Temperature);
        belt.Step(Parcel.Of(duty.Feed, Math.Max(outdoors, 1)), slicesPerSecond);
        var draught = fans.Step(duty.IsHeated ? 1 : 0.02);
        double heat = 0, evaporation = 0;
        foreach (var section in sections)
        {
            // The first section only warms the chips, so the operators leave it alone.
            var raised = section.First == 0 ? 0 : trim.Kelvin + (KelvinPerLoad * (Math.Max(duty.Load, 0.8) - 1));
            var (flow, steam) = (section.Flow * draught, section.Heat(duty.IsHeated, raised));
            var leak = section.First == 0 ? 0 : FullLeak * scenario.Severity(EventKind.AirLeak, duty.Time);
            var (returned, vapour) = Blow(section, flow, double.Lerp(steam, outdoors, leak), HeatTransfer * duty.Ease * Math.Pow(draught, 0.6));
            section.Returned = double.Lerp(returned, outdoors, CasingLoss);
            (heat, evaporation) = (heat + Math.Max(0, flow * Vapour.HeatCapacity * (steam - section.Returned)), evaporation + vapour);
        }

        var left = belt.Leaving.Aggregate(default(Parcel), (sum, layer) => sum + layer);
        var (product, moisture) = (new Solids(left.Dry * slicesPerSecond, left.Water * slicesPerSecond), new Solids(left.Dry, left.Water).Moisture);
        lastProbe.Step(duty.Time, sections[1].Returned);
        var feedMeter = duty.Feed.Moisture + feedMeterBias.Step() + noise.Normal(0.5);
        return new BedResult(product, moisture, evaporation, heat,
        [
            duty.Load > 0.1 ? feedMeter : double.NaN, DesignSpeed * duty.Load,
            sections[0].Temperature + noise.Normal(0.15), firstProbe.Step(sections[0].Returned) + noise.Normal(0.1), sections[1].Temperature + noise.Normal(0.15), lastProbe.Reading,
            meter.Read(duty.Time, moisture, isCovered: duty.Load > 0.1),
        ]);
    }

    // Returns the kg/s that left the layer, which is negative while steam condenses.
    private static double Expose(ref Parcel layer, ref double steam, double flow, double transfer)
    {
        var (moisture, capacity) = (layer.Water / layer.Dry, flow * Vapour.HeatCapacity);
        var conductance = transfer * layer.Dry * (0.3 + (0.7 * Math.Min(1, moisture / 0.25)));
        var taken = capacity * (1 - Math.Exp(-conductance / capacity)) * (steam - Math.Max(layer.Temperature, Math.Min(steam, Boiling)));
        var condensing = steam > Boiling ? Condensation * transfer * layer.Dry * Math.Max(0, Boiling - layer.Temperature) / 2.26e6 : 0;
        layer += new Parcel(0, condensing, taken + (condensing * Vapour.Enthalpy(Boiling))) * Scenario.StepSeconds;

        var boilsAt = Boiling + (45 * Math.Exp(-moisture / 0.04));
        var boiled = Math.Clamp((layer.Heat - (layer.Capacity * boilsAt)) / (2.26e6 + (6e5 * Math.Exp(-moisture / 0.07))), 0, layer.Water);
        layer = boiled > 0 ? Parcel.Of(new(layer.Dry, layer.Water - boiled), boilsAt) : layer;
        steam -= (taken / capacity) + ((steam - boilsAt) * boiled / (boiled + (flow * Scenario.StepSeconds)));
        return (boiled / Scenario.StepSeconds) - condensing;
    }

    private (double Returned, double Vapour) Blow(Section section, double flow, double supplied, double transfer)
    {
        double returned = 0, vapour = 0;
        for (var slice = section.First; slice < section.First + section.Count; slice++)
        {
            var steam = supplied;
            foreach (ref var layer in belt.Slices.ElementAtOrDefault(slice).AsSpan())
            {
                vapour += Expose(ref layer, ref steam, flow / section.Count, transfer);
            }

            returned += steam / section.Count;
        }

        return (returned, vapour);
    }

    /// <summary>A stretch of slices with its fan and exchanger. The set-point is in °C and the flow in kg/s.</summary>
    private sealed record Section(Scenario Scenario, int First, int Count, double SetPoint, double Flow)
    {
        private const double Idle = 90;

        private readonly Wander supply = new(new Noise(Scenario.Seed, $"heating steam {First}"), 1, 1.5);
        private readonly Lag exchanger = new(90);

        public double Returned { get; set; }

        public double Temperature => exchanger.Value;

        public double Heat(bool isOn, double raised) => exchanger.Step(supply.Step() + (isOn ? SetPoint + raised : Idle));
    }
}
