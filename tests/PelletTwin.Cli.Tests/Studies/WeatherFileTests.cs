using System.Text.Json;

namespace PelletTwin.Cli.Tests.Studies;

public sealed class WeatherFileTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task A_european_export_with_a_gap_and_a_repeated_header_gives_the_year_of_its_readings()
    {
        const string header = "Time;Air (°C);Humidity (%)\n";
        var listed = await Run("weather:\n  - { temperature: -2.5 degC, relative-humidity: 85 % }\n  - { temperature: 17.5 degC, relative-humidity: 70 % }\n");

        var read = await RunFile($"{header}15.01.2024 12:00;-2,5;85\n16.01.2024 12:00;;85\n{header}15.07.2024 12:00;17,5;70\n", "degC");

        Assert.True(read.ExitCode == ExitCode.Done, read.Error);
        Assert.Equal(Heat(listed), Heat(read), 0.01);
        Assert.Contains("1 of the 3 rows", read.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Air (°C),Humidity (%)\n5,80\n-999,80\n", "degC", "line 3")]
    [InlineData("Air (°C),Humidity (%)\n5,80\n6,80\n", "degF", "is in degC, not degF")]
    public async Task A_marker_value_or_a_wrong_unit_is_refused(string csv, string unit, string cause)
    {
        var run = await RunFile(csv, unit);

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private static double Heat(CliRun run) => JsonElement.Parse(run.Output).GetProperty("figures").GetProperty("heat_mwh_per_year").GetDouble();

    private Task<CliRun> RunFile(string csv, string unit)
    {
        File.WriteAllText(temp.Path("weather.csv"), csv);
        return Run($"weather:\n  file: weather.csv\n  temperature: {{ column: Air (°C), unit: {unit} }}\n  relative-humidity: {{ column: Humidity (%), unit: \"%\" }}\n");
    }

    private Task<CliRun> Run(string weather)
    {
        File.WriteAllText(temp.Path("study.yaml"), File.ReadAllText(Repository.Path("config/studies/hot-air-belt-year.yaml")).Split("\nweather:")[0] + "\n" + weather);
        return CliRun.Of("study", temp.Path("study.yaml"), "--json");
    }
}
