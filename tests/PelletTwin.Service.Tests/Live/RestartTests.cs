using System.Text.RegularExpressions;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Simulator.Plants;
using PelletTwin.Storage.Queries;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Service.Tests.Live;

public sealed class RestartTests
{
    // By then the twin has learned from the lab, and the data link has been down for long enough to raise alarms.
    private static readonly TimeSpan IntoTheGap = TimeSpan.FromMinutes(130);
    private static readonly TimeSpan Afterwards = TimeSpan.FromMinutes(60);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_a_stop_or_from_a_backup_taken_while_running_the_twin_goes_on_as_if_nothing_had_happened(bool fromBackup)
    {
        await using var steady = await RunIntoTheGapAsync();
        await using var plant = await RunIntoTheGapAsync();
        var (data, copy) = (plant.Folder.Path("data"), plant.Folder.Path("copy"));
        var open = plant.Plant.Lines[0].Describe().OpenAlarms;

        // The copy has no final checkpoint, just as after a crash.
        Backup.Write(data, copy);
        await plant.StopAsync();
        if (fromBackup)
        {
            Directory.Delete(data, recursive: true);
            Directory.Move(copy, data);
        }

        await plant.StartAsync();
        Assert.NotEmpty(open);
        Assert.Equal(open, plant.Plant.Lines[0].Describe().OpenAlarms);
        await Task.WhenAll(steady.RunAsync(Afterwards), plant.RunAsync(Afterwards));

        Assert.Equal(Estimates(steady).SelectMany(estimate => estimate.Values), Estimates(plant).SelectMany(estimate => estimate.Values));
        Assert.Equal(Alarms(steady), Alarms(plant));
        Assert.Equal(steady.Plant.Lines[0].Describe().Totals, plant.Plant.Lines[0].Describe().Totals);
        Assert.True(plant.Plant.Lines[0].Describe().Scorecards[0].Results > 0);
    }

    [Fact]
    public async Task A_removed_signal_ends_its_alarm_and_leaves_the_model_and_the_other_alarms_as_they_were()
    {
        const string outOfRange = "auxiliary.power: { tag: Spare, unit: kW, min: 5 }";
        await using var steady = await RunIntoTheGapAsync();
        await using var plant = await RunIntoTheGapAsync(yaml => Regex.Replace(yaml, @"auxiliary\.power: .*", outOfRange));

        await RestartAsync(plant, yaml => yaml.Replace(outOfRange, "", StringComparison.Ordinal));
        await Task.WhenAll(steady.RunAsync(Afterwards), plant.RunAsync(Afterwards));

        var ofRemoved = Alarms(plant).ToLookup(alarm => alarm.Signal == "auxiliary.power");
        Assert.Equal([true, false], ofRemoved[true].Select(alarm => alarm.IsRaised));
        Assert.Equal(Alarms(steady).Select(alarm => alarm with { Message = "" }), ofRemoved[false].Select(alarm => alarm with { Message = "" }));
        Assert.Equal(Estimates(steady).Select(estimate => estimate[EstimateColumns.Predicted]), Estimates(plant).Select(estimate => estimate[EstimateColumns.Predicted]));
    }

    [Theory]
    [InlineData(@"length: [\d.]+ m", "length: 13.5 m")]
    [InlineData("step: 10 s", "step: 30 s")]
    [InlineData("tag: WT104,", "tag: WT104, scale: 1.02,")]
    public async Task A_changed_dryer_step_or_scale_keeps_the_totals_the_alarms_and_the_past(string old, string changed)
    {
        await using var plant = await RunIntoTheGapAsync();
        var (view, past) = (plant.Plant.Lines[0].Describe(), Estimates(plant));

        await RestartAsync(plant, yaml => Regex.Replace(yaml, old, changed));

        Assert.Equal(view.Totals, plant.Plant.Lines[0].Describe().Totals);
        Assert.Equal(view.OpenAlarms, plant.Plant.Lines[0].Describe().OpenAlarms);
        await plant.RunAsync(Afterwards);
        Assert.Equal(past.SelectMany(estimate => estimate.Values), Estimates(plant).Take(past.Count).SelectMany(estimate => estimate.Values));
        Assert.InRange(plant.Plant.Lines[0].Latest![EstimateColumns.Predicted], 3, 20);
        Assert.DoesNotContain(plant.Plant.Lines[0].Describe().OpenAlarms, alarm => alarm.Alarm == "signal-stale");
    }

    [Fact]
    public async Task A_damaged_checkpoint_costs_the_model_but_not_the_record()
    {
        await using var plant = await RunIntoTheGapAsync();
        var past = Estimates(plant).Count;
        await plant.StopAsync();
        using (var database = Storage.Database.Open(plant.Folder.Path("data")))
        {
            database.Write(sql => sql.Execute("UPDATE checkpoints SET twin = substr(twin, 1, 100)"));
        }

        await plant.StartAsync();
        Assert.Equal(past, Estimates(plant).Count);
        await plant.RunAsync(Afterwards);

        Assert.InRange(plant.Plant.Lines[0].Latest![EstimateColumns.Predicted], 3, 20);
        Assert.All(Alarms(plant).Where(alarm => alarm.Alarm == "signal-stale").GroupBy(alarm => alarm.Signal), events => Assert.Equal([true, false], events.Select(alarm => alarm.IsRaised)));
    }

    private static async Task<ServedPlant> RunIntoTheGapAsync(Func<string, string>? edit = null)
    {
        var plant = await new ServedPlant(edit: edit, events: PlantEvent.At(ServedPlant.Start.AddMinutes(120), EventKind.Gap)).StartAsync();
        await plant.RunAsync(IntoTheGap);
        await plant.Plant.SubmitAsync(batch => plant.Plant.Runners[0].AdvanceTo(batch, batch.Now), ServedPlant.Token);
        return plant;
    }

    private static async Task RestartAsync(ServedPlant plant, Func<string, string> edit)
    {
        await plant.StopAsync();
        var yaml = File.ReadAllText(plant.ConfigFile);
        Assert.NotEqual(yaml, edit(yaml));
        File.WriteAllText(plant.ConfigFile, edit(yaml));
        await plant.StartAsync();
    }

    private static List<LineEstimate> Estimates(ServedPlant plant) => [.. new History(plant.Database).Estimates(plant.Plant.Lines[0].Definition, ServedPlant.Start, plant.Clock.GetUtcNow())];

    private static List<AlarmEvent> Alarms(ServedPlant plant) =>
        [.. new History(plant.Database).Alarms(TwinConfig.LineId, ServedPlant.Start, plant.Clock.GetUtcNow(), int.MaxValue).Select(stored => stored.Event)];
}
