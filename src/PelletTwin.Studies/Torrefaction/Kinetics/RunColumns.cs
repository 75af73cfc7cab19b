using System.Text.RegularExpressions;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Studies.Torrefaction.Kinetics;

/// <summary>Finds time, temperature and mass in a thermobalance's export: by their headers, unless the study file names them.</summary>
internal sealed partial class RunColumns(Setting? section)
{
    private readonly Column time = new(section, "time", Dimensions.Time, ["time", "zeit", "temps", "tiempo"]);
    private readonly Column temperature = new(section, "temperature", Dimensions.Temperature, ["temperature", "temp", "temperatur", "température", "temperatura", "ts"]);
    private readonly Column mass = new(section, "mass", null, ["mass", "weight", "tg", "masse", "gewicht", "masa", "value"]);

    public List<Weighing> Read(NumberTable table)
    {
        var (seconds, celsius, weight) = (time.In(table), temperature.In(table), mass.In(table));
        var readings = new List<Weighing>();
        foreach (var row in table.Rows)
        {
            if ((seconds(row), celsius(row), weight(row)) is ({ } at, { } degrees, { } left))
            {
                readings.Add(readings.Count == 0 || at >= readings[^1].Time
                    ? new(at, degrees, left)
                    : throw InputException.At(table.File, row.Line, "the time runs backwards here. Give each run a file of its own, in order of time."));
            }
        }

        return readings;
    }

    // Time (s), Time [min], Temp./°C
    [GeneratedRegex(@"[(\[/]\s*(?<unit>[^()\[\]/]+?)\s*[)\]]?\s*$")]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    private sealed class Column(Setting? section, string key, Dimension? dimension, string[] words)
    {
        private readonly string? named = section?.Optional(key)?.Optional("column")?.Text();
        private readonly Unit? givenUnit = dimension is not null && section?.Optional(key)?.Optional("unit") is { } unit ? unit.FindUnit(unit.Text(), [dimension]).Unit : null;

        public Func<NumberRow, double?> In(NumberTable table)
        {
            var matches = table.Headers.Index().Where(header => Matches(header.Item)).ToList();
            if (matches is not [var (index, name)])
            {
                throw InputException.In(table.File, $"{(matches.Count == 0 ? "no column" : "more than one column")} {(named is null ? $"looks like the {key}" : $"is named '{named}'")}. "
                    + $"Set 'columns.{key}.column' to one of: {string.Join(", ", table.Headers.Take(20))}.");
            }

            var unit = dimension is null ? new Unit("", 1) : givenUnit ?? dimension.Find(UnitAtEnd().Match(name).Groups["unit"].Value)
                ?? throw InputException.In(table.File, $"the header '{name}' gives no unit of {key}. Set 'columns.{key}.unit', such as {dimension.Usual.Symbol}.");
            return row => row.Cells[index] is { } value ? unit.ToSi(value) : null;
        }

        // A header such as "Deriv. Weight (%/°C)" or "Mass loss rate" is not the mass.
        private bool Matches(string header)
        {
            var found = Word().Matches(header).Select(word => word.Value).ToList();
            return named is not null
                ? header.Trim().Equals(named, StringComparison.OrdinalIgnoreCase)
                : found.Intersect(words, StringComparer.OrdinalIgnoreCase).Any() && !found.Intersect(["deriv", "rate", "flow"], StringComparer.OrdinalIgnoreCase).Any();
        }
    }
}
