using System.Text.Json;
using PelletTwin.Engine.Inferentials;
using PelletTwin.Engine.Labs;
using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Engine.Tests.Inferentials;

public class InferentialTests
{
    private static readonly InferentialModel Model = ProcessRun.Synthetic(1, 20_000, 100).Fit().Model!;

    [Fact]
    public void A_lasting_shift_is_followed_and_alarmed_until_it_ends()
    {
        var run = ProcessRun.Synthetic(2, 12_000, 100, shift: step => step is > 4000 and < 8000 ? 3 : 0);

        var outcome = run.Replay(Model);

        Assert.Equal([("quality-drift", true), ("quality-drift", false)], outcome.Alarms.Select(alarm => (alarm.Alarm, alarm.IsRaised)));
        Assert.InRange((outcome.Alarms[0].Time - ProcessRun.Start) / ProcessRun.Step, 4000, 4500);
        Assert.Contains("above what the fitted model gives", outcome.Alarms[0].Message);
        Assert.InRange(run.Rmse(outcome, 4400..8000), 0, 0.4);
    }

    [Fact]
    public void A_mistyped_result_is_rejected_and_its_correction_is_applied()
    {
        var run = ProcessRun.Synthetic(2, 3000, 100);
        var (clean, right) = (run.Replay(Model), run.Results[10]);
        run.Results[10] = right with { Value = right.Value + 6 };
        run.Results.Add(right with { Reported = right.Reported.AddMinutes(30) });

        var outcome = run.Replay(Model);

        Assert.Equal(run.Results[10], Assert.Single(outcome.Labs, lab => lab.Verdict == LabVerdict.Rejected).Result);
        Assert.Equal(clean.Values[1400..], outcome.Values[1400..]);
        Assert.Empty(outcome.Alarms);
    }

    [Fact]
    public void A_withdrawn_result_leaves_no_trace()
    {
        var run = ProcessRun.Synthetic(2, 3000, 100);
        var result = run.Results[10];
        var without = (run with { Results = [.. run.Results.Except([result])] }).Replay(Model);
        run.Results.Add(result with { Reported = result.Reported.AddMinutes(5), IsWithdrawal = true });

        var outcome = run.Replay(Model);

        Assert.NotEqual(without.Values[1110], outcome.Values[1110]);
        Assert.Equal(without.Values[1140..], outcome.Values[1140..]);
    }

    [Theory]
    [InlineData(3, nameof(LabVerdict.Applied))]
    [InlineData(30, nameof(LabVerdict.Applied))]
    [InlineData(50, nameof(LabVerdict.NotUsed))]
    public void A_late_result_is_judged_at_its_sample_time(int hoursLate, string verdict)
    {
        var run = ProcessRun.Synthetic(2, 20_000, 128);
        var late = run.Results[5] with { Reported = run.Results[5].Sampled.AddHours(hoursLate) };

        var lab = Assert.Single((run with { Results = [late] }).Replay(Model).Labs);

        Assert.Equal(verdict, lab.Verdict.ToString());
        Assert.False(Math.Abs(lab.Predicted - late.Value) > 1);
    }

    [Fact]
    public void A_missing_input_widens_the_band_and_it_recovers_from_an_absurd_one()
    {
        var run = ProcessRun.Synthetic(2, 6000, 100);
        run.Frames[1000..1100].ForEach(frame => frame.Values[0] = double.NaN);
        run.Frames[2000..2010].ForEach(frame => Array.Fill(frame.Values, double.NaN));
        run.Frames[3000..3010].ForEach(frame => frame.Values[0] = 1e300);

        var outcome = run.Replay(Model);

        double Width(int step) => outcome.Values[step].High - outcome.Values[step].Low;
        Assert.True(Width(1050) > 2 * Width(950));
        Assert.Equal(Enumerable.Range(2000, 10), outcome.Values.Index().Where(value => !double.IsFinite(value.Item.Low)).Select(value => value.Index));
        Assert.InRange(run.Rmse(outcome, 3500..), 0, 0.4);
    }

    [Fact]
    public void Saved_as_json_the_model_and_the_memory_give_the_same_values()
    {
        static T Copy<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
        var run = ProcessRun.Synthetic(2, 3000, 100);

        Assert.Equal(run.Replay(Model).Values, run.Replay(Copy(Model), restart: Copy).Values);
    }

    [Fact]
    public void Limits_raise_their_alarms()
    {
        var run = ProcessRun.Synthetic(2, 8000, 100);
        var definition = Read("{ id: quality, unit: '%', inputs: [a, b, c, d], low: 19 %, high: 21 }");

        var raised = run.Replay(Model, definition: definition).Alarms.Where(alarm => alarm.IsRaised).ToLookup(alarm => alarm.Alarm, alarm => run.Truth[(int)((alarm.Time - ProcessRun.Start) / ProcessRun.Step)]);

        Assert.True(raised["quality-high"].Min() > 20 && raised["quality-low"].Max() < 20);
    }

    [Fact]
    public void A_model_serves_only_the_inputs_and_step_it_was_fitted_with()
    {
        var definition = Read("{ id: quality, inputs: [input0, input1, input2, input3] }");

        Assert.Null(Model.Mismatch(definition, ProcessRun.Step));
        Assert.Contains("step of 10 s", Model.Mismatch(definition, TimeSpan.FromSeconds(5)));
        Assert.Contains("lists others", Model.Mismatch(Read("{ id: quality, inputs: [input0] }"), ProcessRun.Step));
        Assert.Contains("damaged", (Model with { Inputs = [] }).Mismatch(definition, ProcessRun.Step));
    }

    [Theory]
    [InlineData("{ id: '=1+1', inputs: [a] }", "must start with a letter")]
    [InlineData("{ id: state, inputs: [a] }", "already has a column 'state'")]
    [InlineData("{ id: q, inputs: [] }", "name from 1 to 40")]
    [InlineData("{ id: q, inputs: [a, a] }", "'a' is already among")]
    [InlineData("{ id: q, inputs: [a], low: 5, high: 4 }", "must rise")]
    [InlineData("{ id: q, inputs: [a], low: 5 kg }", "does not convert units")]
    public void A_bad_definition_is_explained(string yaml, string message) => Assert.Contains(message, Assert.Throws<InputException>(() => Read(yaml)).Message);

    private static InferentialDefinition Read(string yaml)
    {
        Dictionary<string, int> signals = [];
        return InferentialDefinition.Read(SettingsFile.Parse(yaml, "plant.yaml"), item => signals[item.Text()] = signals.GetValueOrDefault(item.Text(), signals.Count), []);
    }
}
