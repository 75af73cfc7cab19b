using PelletTwin.Engine.Units;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Engine.Units.HotAirBelt;
using PelletTwin.Input;

namespace PelletTwin.Engine.Tests.Units;

public class BedModelTests
{
    public static TheoryData<string> Beds => ["hot-air-belt", "steam-belt", "torrefaction"];

    [Theory]
    [InlineData("hot-air-belt")]
    [InlineData("steam-belt")]
    public void At_its_design_point_a_dryer_gives_the_stated_moisture_and_closes_its_water(string name)
    {
        var line = ExampleRun.Read(name);
        var unit = (BedUnit)line.Unit!;

        var (_, outputs) = Settle(unit.Build(ParameterValues.Defaults), Design(unit));

        Assert.Equal(line.Qualities[0].Limits.Target!.Value, outputs[UnitOutputs.OutletMoisture], 1e-3);
        Assert.Equal(unit.FeedRate, outputs[UnitOutputs.Product] + outputs[UnitOutputs.Evaporation], 1e-6 * unit.FeedRate);
    }

    [Fact]
    public void Wetter_feed_reaches_the_end_of_a_belt_later_when_the_belt_is_slower()
    {
        var unit = (HotAirBeltUnit)ExampleRun.Read("hot-air-belt").Unit!;
        double Delay(double speed)
        {
            var (model, inputs, seconds) = (unit.Build(ParameterValues.Defaults), Design(unit), 0.0);
            inputs[unit.BeltSpeed] *= speed;
            var (state, outputs) = Settle(model, inputs);

            // The dry feed stays the same, and with it the depth of the bed.
            inputs[BedUnit.FeedRateInput] *= 1 + 0.05 / (1 + state[BedModel.FeedMoisture]);
            state[BedModel.FeedMoisture] += 0.05;
            var half = (outputs[UnitOutputs.OutletMoisture] + Settle(model, inputs, [.. state]).Outputs[UnitOutputs.OutletMoisture]) / 2;
            for (; outputs[UnitOutputs.OutletMoisture] < half; seconds += 10)
            {
                model.Step(state, inputs, 10, outputs);
            }

            return seconds;
        }

        // Twelve mixed columns let some chips run ahead, so the delay is a little short of the belt's.
        Assert.All([0.8, 1, 1.5, 2], speed => Assert.InRange(Delay(speed) / (24 / (speed * 0.67) * 60), 0.8, 1.1));
    }

    [Theory]
    [MemberData(nameof(Beds))]
    public void It_stays_finite_for_any_signals_within_their_ranges(string name)
    {
        var (line, random) = (ExampleRun.Read(name), new Random(1));
        var model = line.Unit!.Build(ParameterValues.Defaults);
        for (var trial = 0; trial < 150; trial++)
        {
            var (state, outputs) = (new double[model.States.Count], new double[model.OutputCount]);
            model.Guess(state, Design(line.Unit), []);
            double[] inputs =
            [
                .. line.Unit.Inputs.Select(input => input.Signal is { } signal && random.Next(2) == 0
                    ? random.GetItems([line.Signals[signal].Min, Math.Max(0, line.Signals[signal].Min), line.Signals[signal].Max], 1)[0]
                    : input.Default),
            ];

            model.Run(state, inputs, 1800, 30, outputs);

            Assert.True(state.Concat(outputs).All(double.IsFinite), string.Join(", ", inputs));
        }
    }

    [Theory]
    [InlineData("triple-pass", "dryer.inlet-temperature")]
    [InlineData("hot-air-belt", "dryer.stage-2.air-temperature")]
    [InlineData("steam-belt", "dryer.section-2.steam-temperature")]
    [InlineData("torrefaction", "reactor.gas-temperature")]
    public void It_gives_a_profile_a_heat_balance_and_answers_to_what_if(string name, string heat)
    {
        var twin = new ExampleRun(name).For(1).Twin;

        var view = twin.Describe();

        var now = view.Levers.Single(lever => lever.Signal.Name == heat).Current;
        var (hotter, cooler) = (twin.WhatIf(heat, now + 5)!, twin.WhatIf(heat, now - 5)!);
        Assert.True(hotter.Quality < cooler.Quality && hotter.FuelChange > cooler.FuelChange);
        Assert.NotEmpty(view.Advice!.Options);
        Assert.All(view.Profile, curve => Assert.Equal((curve.Positions.Count, 1.0), (curve.Values.Count(double.IsFinite), curve.Positions[^1])));
        Assert.InRange(view.HeatBalance.Single(flow => flow.Label == "Evaporation").Watts / view.HeatBalance.Sum(flow => flow.Watts), 0.25, 0.85);
    }

    [Theory]
    [InlineData("hot-air-belt", "dryer.stage-2.exhaust-humidity", "dryer.stage-3.exhaust-humidity", "'stages' lists only 2")]
    [InlineData("hot-air-belt", "dryer.stage-1.air-temperature", "dryer.inlet-temperature", "needs the signal 'dryer.stage-1.air-temperature'")]
    [InlineData("hot-air-belt", "length: 24 m", "length: 8 m", "whatever the wood")]
    [InlineData("hot-air-belt", "fan-speed: 80 %", "", "fan-speed")]
    [InlineData("steam-belt", "steam-temperature: 150 degC", "steam-temperature: 100 degC", "at least 106")]
    [InlineData("torrefaction", "diameter: 1.7 m", "diameter: 17 cm", "2 minutes to 6 hours")]
    public void A_config_that_cannot_be_right_says_why(string name, string old, string replacement, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => ExampleRun.Read(name, text => text.Replace(old, replacement, StringComparison.Ordinal))).Message, StringComparison.Ordinal);

    private static double[] Design(ProcessUnit unit) => [.. unit.Inputs.Select(input => input.Default)];

    private static (double[] State, double[] Outputs) Settle(UnitModel model, double[] inputs, double[]? state = null)
    {
        if (state is null)
        {
            model.Guess(state = new double[model.States.Count], inputs, []);
        }

        var outputs = new double[model.OutputCount];
        model.Run(state, inputs, 4 * model.SettlingTime(state, inputs), 30, outputs);
        return (state, outputs);
    }
}
