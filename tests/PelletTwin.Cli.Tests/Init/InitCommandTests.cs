namespace PelletTwin.Cli.Tests.Init;

public sealed class InitCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_starter_config_replays_the_simulated_plant_and_points_to_its_schema()
    {
        var config = folder.Path("site/plant.yaml");
        await CliRun.Of("simulate", "record", "--days", "0.1", "--events", "none", "--out", folder.Path("sim"));

        var init = await CliRun.Of("init", folder.Path("site"));
        var replay = await CliRun.Of("replay", folder.Path("sim/signals.csv"), "--config", config, "--lab", folder.Path("sim/lab.csv"), "--out", folder.Path("out"));

        Assert.Equal((0, 0), (init.ExitCode, replay.ExitCode));
        Assert.Contains(",running,", File.ReadLines(folder.Path("out/estimates.csv")).Last());
        Assert.True(File.Exists(folder.Path("site/" + File.ReadLines(config).First().Split('=')[1])));
    }

    [Fact]
    public async Task A_users_files_are_never_replaced()
    {
        var (config, example) = (folder.Write("plant.yaml", "mine"), folder.Write("examples/plants/sawdust-gas.yaml", "edited"));

        var (again, examples) = (await CliRun.Of("init", config), await CliRun.Of("init", config, "--examples"));

        Assert.Equal((ExitCode.BadInput, ExitCode.Done), (again.ExitCode, examples.ExitCode));
        Assert.Equal(("mine", "edited"), (File.ReadAllText(config), File.ReadAllText(example)));
        Assert.NotEmpty(Directory.GetFiles(folder.Path("examples/studies")));
    }

    [Fact]
    public async Task A_misspelt_example_gets_a_suggestion() =>
        Assert.Contains("Did you mean 'sawdust-gas'?", (await CliRun.Of("init", folder.Root, "--plant", "sawdust-gaz")).Error);
}
