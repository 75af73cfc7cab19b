using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using PelletTwin.Adapters.Tables;
using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Recordings;

/// <summary>What recordings and lab files cannot always tell about themselves. Whatever is left null is found from the files.</summary>
internal sealed partial record RecordingOptions
{
    public static RecordingOptions Detect { get; } = new();

    public TableOptions Table { get; init; } = TableOptions.Detect;

    /// <summary>For a recording's time stamps that carry no offset. Null leaves it to the plant's zone.</summary>
    public DateTimeZone? Zone { get; init; }

    public string? TimeColumn { get; init; }

    /// <summary>Values are logged only when they change, and hold in between.</summary>
    public bool? ChangeOnly { get; init; }

    /// <summary>Reads the config's <c>recordings</c> section.</summary>
    public static RecordingOptions Read(Setting? section) => section is null ? Detect : new()
    {
        Table = TableSettings.Read(section),
        Zone = section.Optional("timezone") is { } zone ? ZoneNamed(zone.Text(), zone.Error) : null,
        TimeColumn = section.Optional("time-column")?.Text(),
        ChangeOnly = section.Optional("change-only")?.Flag(),
    };

    /// <summary>A zone such as <c>Europe/Berlin</c>, or a fixed offset such as <c>UTC+01:00</c> for a logger that ignores summer time.</summary>
    public static DateTimeZone ZoneNamed(string name, Func<string, InputException> error)
    {
        if (FixedOffset().Match(name) is { Success: true } match)
        {
            var minutes = 60 * int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) + int.Parse("0" + match.Groups[3].Value, CultureInfo.InvariantCulture);
            return DateTimeZone.ForOffset(Offset.FromSeconds((match.Groups[1].Value == "+" ? 60 : -60) * minutes));
        }

        var zones = DateTimeZoneProviders.Tzdb;
        return zones.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known ? zones[known] : throw error(
            $"'{name}' is not a time zone. {(Spelling.Nearest(name, zones.Ids) is { } nearest ? $"Did you mean '{nearest}'?" : "Write one like Europe/Berlin or UTC+01:00.")}");
    }

    [GeneratedRegex("^(?:UTC|GMT)?([+-])(0?[0-9]|1[0-4])(?::?([0-5][0-9]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex FixedOffset();
}
