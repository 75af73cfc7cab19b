using System.Globalization;
using PelletTwin.Engine.Labs;

namespace PelletTwin.Engine.Tests.Inferentials;

public class InferentialFitterTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(600, 1, 3, 4)]
    [InlineData(8000, 100, 12, 20)]
    [InlineData(8000, 20, 60, 10)]
    [InlineData(60_000, 720, 100, 150)]
    public void It_halves_the_error_of_holding_the_last_result_with_an_honest_band(int steps, int labEvery, int deadTime, double lag)
    {
        var model = ProcessRun.Synthetic(1, steps, labEvery, deadTime, lag).Fit().Model!;
        var test = ProcessRun.Synthetic(2, steps, Math.Max(30, labEvery), deadTime, lag);

        var outcome = test.Replay(model);

        var covered = outcome.Values.Zip(test.Truth).Average(pair => pair.Second >= pair.First.Low && pair.Second <= pair.First.High ? 1.0 : 0);
        output.WriteLine($"RMSE {test.Rmse(outcome):F2}, holding {test.HoldLastRmse():F2}, covered {covered:F3}");
        Assert.InRange(test.Rmse(outcome), 0, 0.5 * test.HoldLastRmse());
        Assert.InRange(covered, 0.9, 1);
        Assert.InRange(outcome.Values.Average(value => value.High - value.Low), 0, 8 * test.Rmse(outcome));
    }

    [Fact]
    public void It_finds_the_gains_and_which_input_is_slow()
    {
        var inputs = ProcessRun.Synthetic(3, 40_000, 50).Fit().Model!.Inputs;

        Assert.Equal([2, -1, 0, 0], inputs.Select(input => input.Weights.Sum()), (expected, found) => Math.Abs(expected - found) < 0.25);
        Assert.InRange(inputs[0].StepsToHalfEffect(), 20, 32);
        Assert.InRange(inputs[1].StepsToHalfEffect(), 0, 3);
    }

    [Fact]
    public void Mistyped_results_and_dead_inputs_are_named_and_do_no_harm()
    {
        var (history, test) = (ProcessRun.Synthetic(1, 8000, 100), ProcessRun.Synthetic(2, 4000, 100));
        history.Results[10] = history.Results[10] with { Value = 10 * history.Results[10].Value };
        history.Results[50] = history.Results[50] with { Value = history.Results[50].Value + 9 };
        history.Frames.ForEach(frame => (frame.Values[2], frame.Values[3]) = (0.1, double.NaN));

        var fit = history.Fit();

        Assert.Collection(fit.Warnings, text => Assert.Contains("left out: 2", text), text => Assert.Contains("input2 never moved", text), text => Assert.Contains("input3 had no value", text));
        Assert.InRange(test.Rmse(test.Replay(fit.Model!)), 0, 0.4);
    }

    [Fact]
    public void Inputs_that_explain_nothing_earn_no_false_confidence()
    {
        var unrelated = ProcessRun.Synthetic(1, 8000, 100) with { Frames = ProcessRun.Synthetic(9, 8000, 100).Frames };

        Assert.InRange(unrelated.Fit().Rmse, 1.5, 3);
    }

    [Fact]
    public void Too_short_a_history_gives_no_model_and_says_why()
    {
        var fit = ProcessRun.Synthetic(1, 1000, 100).Fit();

        Assert.Null(fit.Model);
        Assert.Contains("needs 12 lab results", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void On_a_measured_dryer_it_beats_holding_the_last_result()
    {
        static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        static IEnumerable<string[]> Rows(string file) => File.ReadLines(SharedData.Path($"recordings/daisy/{file}.csv")).Skip(1).Select(line => line.Split(','));
        static ProcessRun Read(string part) => new(
            [.. Rows($"{part}/signals").Select(row => ProcessRun.FrameAt(Time(row[0]), [.. row.Skip(1).Select(Number)]))], [],
            [.. Rows($"{part}/lab").Select(row => new LabResult("quality", Time(row[0]), Time(row[1]), Number(row[2])))]);
        var test = Read("test") with { Truth = [.. Rows("test/truth").Select(row => Number(row[1]))] };

        var outcome = test.Replay(Read("history").Fit().Model!);

        output.WriteLine($"RMSE {test.Rmse(outcome):F3}, holding {test.HoldLastRmse():F3}");
        Assert.InRange(test.Rmse(outcome), 0, 0.85 * test.HoldLastRmse());
    }
}
