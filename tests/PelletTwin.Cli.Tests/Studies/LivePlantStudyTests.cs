using System.Text.Json.Nodes;
using PelletTwin.Service.Tests.Api;

namespace PelletTwin.Cli.Tests.Studies;

public sealed class LivePlantStudyTests : IDisposable
{
    private const string Tariff = """
        prices: { electricity: 0.2 USD/kWh, fuels: { natural-gas: 10 USD/GJ } }
        emissions: { electricity: { co2: 300 g/kWh }, diesel: { co2: 0 g/l } }

        """;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task A_running_twins_store_gives_a_study_the_cost_and_CO2_that_its_screen_shows()
    {
        await using var served = await new ServedPlant(Tariff).StartAsync();
        await served.RunAsync(TimeSpan.FromHours(2));
        var live = (await served.GetAsync("/api/lines/line1/energy?by=day&count=1"))["periods"]![0]!;

        var study = await Study(served.Folder.Write("study.yaml", $"study: plant\n{Tariff}from-plant: {{ results: data, burner: {{ fuel: natural-gas }} }}"));

        var costs = study["tables"]!.AsArray().Single(table => (string?)table!["caption"] == "Cost by kind")!["rows"]!.AsArray();
        Assert.Equal((double)live["cost_per_t"]!, costs.Where(row => (string?)row![0] is "Fuel" or "Electricity").Sum(row => (double)row![1]!), 0.01);
        Assert.Equal((double)live["co2_kg_per_t"]!, (double)study["figures"]!["co2_kg_per_t"]!, 0.01);
    }

    [Fact]
    public async Task A_replay_answers_whether_to_burn_sawdust()
    {
        await CliRun.Of("simulate", "record", "--days", "0.2", "--events", "none", "--out", temp.Path("recording"));
        await CliRun.Of("replay", temp.Path("recording/signals.csv"), "--config", temp.Path("recording/plant.yaml"), "--out", temp.Path("replay"));
        var replayed = JsonNode.Parse(File.ReadAllText(temp.Path("replay/summary.json")))!;
        string StudyFile(string kind, string period = "", string more = "") =>
            temp.Write("study.yaml", $"study: {kind}\nfrom-plant: {{ results: replay, burner: {{ fuel: natural-gas }}, {period} }}\n{more}");

        var asItWas = (await Study(StudyFile("plant")))["figures"]!;
        var ranking = await Study(StudyFile("fuel-ranking", "last: 3 h", "options: { gas: {}, sawdust: { burner: { fuel: dry-sawdust } } }"));
        var tooLate = await CliRun.Of("study", StudyFile("plant", "from: 2099-01-01"));

        Assert.Equal((double)replayed["fuel_mj_per_t"]!, (double)asItWas["fuel_mj_per_t"]!, 1.0);
        Assert.Equal((double)replayed["electricity_kwh_per_t"]!, (double)asItWas["electricity_kwh_per_t"]!, 0.1);
        Assert.Contains("The cheapest is sawdust", (string?)ranking["answer"], StringComparison.Ordinal);
        Assert.Contains("has no results in this period", tooLate.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_with_no_results_says_what_to_name()
    {
        var run = await CliRun.Of("study", temp.Write("study.yaml", "study: plant\nfrom-plant: { results: ., burner: { fuel: coal } }"));

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains("Name the --out folder", run.Error, StringComparison.Ordinal);
    }

    private static async Task<JsonNode> Study(string file)
    {
        var run = await CliRun.Of("study", file, "--json");
        Assert.True(run.ExitCode == ExitCode.Done, run.Error + run.Output);
        return JsonNode.Parse(run.Output)!;
    }
}
