using NodaTime;
using PelletTwin.Input;
using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;

namespace PelletTwin.Engine.Plants;

/// <summary>Reads what a config says about the plant itself. Other parts read their own keys, so the caller rejects unknown ones at the end.</summary>
internal static class PlantReader
{
    public const int MostLines = 1000;

    public static PlantDefinition Read(Setting root)
    {
        var name = root.Optional("plant")?.Text() ?? "Plant";
        var zone = root.Optional("timezone") is { } given ? ReadZone(given) : DateTimeZone.Utc;
        var step = root.Optional("step") is { } length ? ReadStep(length) : TimeSpan.FromSeconds(10);
        var substances = Substances.Read(root);
        var reader = new LineReader(step, zone, substances, PriceSettings.Read(root, substances));
        var list = root.Required("lines");
        if (list.Items().Count is 0 or > MostLines)
        {
            throw list.Error($"a plant has 1 to {MostLines} lines.");
        }

        List<LineDefinition> lines = [];
        foreach (var section in list.Items())
        {
            var line = reader.Read(section);
            lines.Add(lines.Exists(other => other.Id.Equals(line.Id, StringComparison.OrdinalIgnoreCase)) ? throw section.Required("id").Error($"two lines are called '{line.Id}'.") : line);
        }

        return new PlantDefinition(name, zone, step, lines);
    }

    private static DateTimeZone ReadZone(Setting setting)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var id = zones.Ids.FirstOrDefault(known => known.Equals(setting.Text(), StringComparison.OrdinalIgnoreCase));
        var guess = id is null && Spelling.Nearest(setting.Text(), zones.Ids) is { } nearest ? $"Did you mean '{nearest}'?" : "Use a name such as Europe/Berlin, America/Vancouver or UTC.";
        return id is null ? throw setting.Error($"'{setting.Text()}' is not a time zone. {guess}") : zones[id];
    }

    private static TimeSpan ReadStep(Setting setting)
    {
        var step = setting.Duration(TimeSpan.FromSeconds(1), TimeSpan.FromHours(1));
        return step.Ticks % TimeSpan.TicksPerSecond == 0 ? step : throw setting.Error("the step must be a whole number of seconds.");
    }
}
