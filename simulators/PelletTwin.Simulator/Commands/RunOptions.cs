using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Commands;

/// <summary>The options that choose a plant and what befalls it, added to a command.</summary>
internal sealed class RunOptions
{
    private const double MostDays = 3660;

    private readonly Option<string> plant = PlantOption();
    private readonly Option<double> days = new("--days") { Description = "How long the plant runs, in its own time.", DefaultValueFactory = _ => 7 };
    private readonly Option<int> seed = new("--seed") { Description = "The same seed gives the same run.", DefaultValueFactory = _ => 1 };
    private readonly Option<string> events = new("--events")
    {
        Description = $"What befalls the plant: none, normal (a stop, a data gap and a feed pause), faults (all six), or a list such as air-leak,stop from: {string.Join(", ", KindNames)}.",
        DefaultValueFactory = _ => "normal",
    };

    public RunOptions(Command command)
    {
        foreach (var option in new Option[] { plant, days, events, seed })
        {
            command.Options.Add(option);
        }
    }

    private static IEnumerable<string> KindNames => Enum.GetValues<EventKind>().Select(kind => kind.ToKebabCase());

    public static Option<string> PlantOption() => new("--plant")
    {
        Description = $"The simulated plant: {string.Join(", ", PlantDesigns.All.Select(design => design.Name))}.",
        DefaultValueFactory = _ => PlantDesigns.DefaultName,
    };

    /// <summary>The present, at the start of its step.</summary>
    public static DateTimeOffset Now(TimeProvider clock)
    {
        var now = clock.GetUtcNow();
        return now.AddTicks(-(now.UtcTicks % Scenario.Step.Ticks));
    }

    public IPlantDesign Design(ParseResult parsed) => PlantDesigns.Named(parsed.GetRequiredValue(plant));

    public TimeSpan Duration(ParseResult parsed) => parsed.GetValue(days) is > 0 and <= MostDays and var value
        ? Scenario.Step * Math.Ceiling(TimeSpan.FromDays(value) / Scenario.Step)
        : throw new InputException($"--days must be above 0 and at most {MostDays}.");

    public Scenario ScenarioFrom(DateTimeOffset start, ParseResult parsed) =>
        Scenario.Spread(start, Duration(parsed), parsed.GetValue(seed), [.. parsed.GetRequiredValue(events).Split(',', StringSplitOptions.TrimEntries).SelectMany(Kinds)]);

    private static IEnumerable<EventKind> Kinds(string name) => name switch
    {
        "none" => [],
        "normal" => Scenario.Interruptions,
        "faults" => Scenario.Faults,
        _ when KindNames.Contains(name) => Enum.GetValues<EventKind>().Where(kind => kind.ToKebabCase() == name),
        _ => throw new InputException($"--events: '{name}' is not known. {Spelling.Suggest(name, ["none", "normal", "faults", .. KindNames])}"),
    };
}
