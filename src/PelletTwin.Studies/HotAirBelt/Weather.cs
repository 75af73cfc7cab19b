using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;
using PelletTwin.Studies.Drying;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>A part of the year with steady weather.</summary>
/// <param name="Name">Such as "January".</param>
/// <param name="Share">Of the year's running time.</param>
/// <param name="Air">The outdoor air.</param>
/// <param name="FeedMoisture">Null when the feed is as in the rest of the study.</param>
internal sealed record WeatherPeriod(string Name, double Share, AmbientAir Air, DryBasis? FeedMoisture = null);

/// <summary>A year of weather, from a list of equally long periods or from a file of evenly spaced readings.</summary>
internal sealed record Weather(IReadOnlyList<WeatherPeriod> Periods, IReadOnlyList<string> Warnings)
{
    private const int MostPeriods = 53;
    private const int Classes = 12;

    public static Func<StudyContext, Weather> Read(Setting section)
    {
        if (section.IsList)
        {
            var items = section.Items() is { Count: > 0 and <= MostPeriods } all ? all : throw section.Error($"give 1 to {MostPeriods} periods, or a 'file' of readings.");
            var weather = new Weather([.. items.Select((item, i) => new WeatherPeriod(
                item.Optional("name")?.Text() ?? $"Period {i + 1}", 1.0 / items.Count, OutdoorAir.Read(item), item.Optional("feed-moisture")?.Moisture().ToDryBasis()))], []);
            return _ => weather;
        }

        var path = section.Required("file").FilePath();
        var temperature = Column.Read(section.Required("temperature"), Dimensions.Temperature, OutdoorAir.Coldest, OutdoorAir.Warmest);
        // Hygrometers read a little over 100 % in fog.
        var humidity = Column.Read(section.Required("relative-humidity"), Dimensions.Share, 0, 1.05);
        return context => FromReadings(context.ReadTable(path), temperature, humidity);
    }

    // A year holds thousands of readings, and the dryer's response is smooth, so they are grouped by temperature.
    private static Weather FromReadings(NumberTable table, Column temperature, Column humidity)
    {
        var readings = temperature.Values(table).Zip(humidity.Values(table))
            .Where(pair => pair is ({ }, { }))
            .Select(pair => OutdoorAir.At(pair.First!.Value, Math.Min(1, pair.Second!.Value)))
            .OrderBy(air => air.Temperature)
            .ToList();
        if (readings.Count == 0)
        {
            throw InputException.In(table.File, "no row has both a temperature and a relative humidity.");
        }

        var periods = readings.Chunk((readings.Count + Classes - 1) / Classes).Select(group => new WeatherPeriod(
            $"{group[0].Temperature:F1} to {group[^1].Temperature:F1} °C",
            (double)group.Length / readings.Count,
            new AmbientAir(group.Average(air => air.Temperature), group.Average(air => air.Humidity))));
        var missing = table.Rows.Count - readings.Count;
        string[] gaps = missing == 0 ? [] : [$"{missing} of the {table.Rows.Count} rows of {Path.GetFileName(table.File)} lack a reading, and were left out."];
        return new Weather([.. periods], [.. table.Warnings, .. gaps]);
    }

    private sealed record Column(Setting Header, Dimension Dimension, Unit Unit, double Lowest, double Highest)
    {
        public static Column Read(Setting section, Dimension dimension, double lowest, double highest) =>
            new(section.Required("column"), dimension, section.Required("unit").FindUnit(section.Required("unit").Text(), [dimension]).Unit, lowest, highest);

        public IEnumerable<double?> Values(NumberTable table)
        {
            var (index, header) = Header.Choice(table.Headers.Index(), header => header.Item.Trim());
            if (header.Split('(', '[') is [_, .., var stated] && Dimension.Find(stated) is { } other && other != Unit)
            {
                throw Header.Error($"the column '{header}' is in {other.Symbol}, not {Unit.Symbol}.");
            }

            return table.Rows.Select(row => row.Cells[index] is { } value ? Checked(value, table.File, row.Line) : (double?)null);
        }

        private double Checked(double value, string file, long line) => Unit.ToSi(value) is var si && si >= Lowest && si <= Highest
            ? si
            : throw InputException.At(file, line, $"'{Header.Text()}' is {value:G6} {Unit.Symbol}, which is not weather. Check the unit, or empty the cell if it marks a gap.");
    }
}
