using System.Text.Json;

namespace PelletTwin.Cli.Tests.Accuracy;

/// <summary>The twin on the reference data's simulated plant, marked by that data's own scoring tool.</summary>
public sealed class ReferencePlantTests(ReferencePlantTests.Calibration calibration) : IClassFixture<ReferencePlantTests.Calibration>
{
    private static string Plant => SharedData.Path("recordings/reference-plant");

    [Fact]
    public async Task WithNoCalibrationAndNoMeterItIsUsableAndItsTotalsAreRight()
    {
        var (score, _, _) = await ScoreAsync("normal", "plant-no-meter.yaml", []);

        Assert.InRange(Figure(score, "predicted_rmse"), 0, 0.85);
        Assert.InRange(Figure(score, "availability"), 0.98, 1);
        Assert.All(score.GetProperty("total_error_pct").EnumerateObject(), total => Assert.InRange(total.Value.GetDouble(), -4, 4));
    }

    [Fact]
    public async Task OnNormalDaysItBeatsTheRegressionWithAnHonestBand()
    {
        var (score, _, forecast) = await ScoreAsync("normal", "plant.yaml", await calibration.ArgumentsAsync());

        Assert.InRange(Figure(score, "ratio_to_regression"), 0, 0.65);
        Assert.InRange(Figure(score, "band_coverage"), 0.9, 0.98);
        Assert.InRange(Figure(score, "feed_moisture_rmse"), 0, 1.5);
        Assert.InRange(Figure(score, "estimated_rmse"), 0, 0.3);
        Assert.InRange(Figure(score, "false_alarms"), 0, 2);
        Assert.InRange(forecast, 0, 1);
    }

    [Fact]
    public async Task EveryFaultIsFoundInTimeWithNoFlood()
    {
        var (score, alarms, forecast) = await ScoreAsync("faults", "plant.yaml", await calibration.ArgumentsAsync());
        var minutes = score.GetProperty("minutes_to_alarm");

        Assert.InRange(Figure(score, "ratio_to_regression"), 0, 0.8);
        Assert.Equal(6, minutes.EnumerateObject().Count(found => found.Value.ValueKind == JsonValueKind.Number));
        Assert.InRange(Figure(minutes, "outlet_temperature_stuck"), 0, 15);
        Assert.InRange(Figure(minutes, "wet_feed"), 0, 20);
        Assert.InRange(Figure(minutes, "meter_drift"), 0, 360);
        Assert.InRange(Figure(score, "false_alarms"), 0, 2);
        Assert.InRange(forecast, 0, 1);
        Assert.InRange(Figure(score, "alarms_raised"), 6, 25);
        Assert.Single(alarms, alarm => alarm.Contains("the likely cause is the meter", StringComparison.Ordinal));
        Assert.DoesNotContain(alarms, alarm => alarm.Contains("twin-restarted", StringComparison.Ordinal));
    }

    private static double Figure(JsonElement score, string name) => score.GetProperty(name).GetDouble();

    private static async Task<(JsonElement Score, string[] Alarms, double Forecast)> ScoreAsync(string recording, string config, string[] more)
    {
        using var folder = new TempFolder();
        var replay = await CliRun.Of(["replay", $"{Plant}/{recording}/signals.csv", "--lab", $"{Plant}/{recording}/lab.csv", "--config", $"{Plant}/{config}", "--out", folder.Root, .. more]);
        Assert.True(replay.ExitCode == 0, replay.Error);
        using var scorer = new ChildProcess("/usr/bin/python3", [SharedData.Path("tools/score"), $"{Plant}/history", $"{Plant}/{recording}", folder.Root]);
        Assert.True(await scorer.WaitForExitAsync() == 0, scorer.Output);
        var forecast = ForecastOverNoChange(folder.Path("estimates.csv"), $"{Plant}/{recording}/truth.csv");
        TestContext.Current.TestOutputHelper!.WriteLine($"{scorer.Output}\nForecast against no change: {forecast:F2}");
        return (JsonElement.Parse(scorer.Output), await File.ReadAllLinesAsync(folder.Path("alarms.csv"), TestContext.Current.CancellationToken), forecast);
    }

    private static double ForecastOverNoChange(string estimates, string truth)
    {
        var rows = CsvRows.Read(estimates).Where(row => row["outlet_moisture_forecast_pct_wb"] != "").ToDictionary(row => row["time"]);
        var minutes = CsvRows.Read(truth);
        var pairs = minutes.Zip(minutes.Skip(5)).Where(pair => pair.First["running"] == "1" && pair.Second["running"] == "1" && rows.ContainsKey(pair.First["time"])).ToList();
        double Squares(string column) => pairs.Sum(pair => Math.Pow(rows[pair.First["time"]].Number(column) - pair.Second.Number("outlet_moisture_pct_wb"), 2));
        return Math.Sqrt(Squares("outlet_moisture_forecast_pct_wb") / Squares("outlet_moisture_estimated_pct_wb"));
    }

    /// <summary>Fitted once, without the meter. A prediction never uses the meter, so it is the same under either config.</summary>
    public sealed class Calibration : IDisposable
    {
        private readonly TempFolder folder = new();
        private Task<CliRun>? run;

        public async Task<string[]> ArgumentsAsync()
        {
            var path = folder.Path("calibration.json");
            var done = await (run ??= CliRun.Of("calibrate", $"{Plant}/history/signals.csv", "--lab", $"{Plant}/history/lab.csv", "--config", $"{Plant}/plant-no-meter.yaml", "--out", path));
            Assert.True(done.ExitCode == 0, done.Error);
            return ["--calibration", path];
        }

        public void Dispose() => folder.Dispose();
    }
}
