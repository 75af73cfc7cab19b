using PelletTwin.Adapters.Notifiers;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Alarms;

/// <summary>One entry under <c>notifiers</c>: which alarms go to it, when, and how often.</summary>
internal sealed record NotifierRoute(string Name, string Type, INotifier Notifier)
{
    public AlarmPriority LowestPriority { get; init; } = AlarmPriority.Medium;

    /// <summary>Null for every line.</summary>
    public IReadOnlyList<string>? Lines { get; init; }

    /// <summary>Null tells it at once.</summary>
    public TimeSpan? EscalateAfter { get; init; }

    public int MostPerHour { get; init; } = 12;

    public static NotifierRoute Read(string name, Setting section, PlantDefinition plant)
    {
        var type = section.Required("type").Choice(Catalog.Of<INotifierType>(), type => type.Name);
        var usual = new NotifierRoute(name, type.Name, type.Read(section));
        return usual with
        {
            LowestPriority = section.Optional("priority")?.Choice<AlarmPriority>() ?? usual.LowestPriority,
            Lines = section.Optional("lines")?.Items().Select(item => item.Choice(plant.Lines, line => line.Id).Id).ToList(),
            EscalateAfter = section.Optional("escalate-after")?.Duration(min: TimeSpan.FromSeconds(1)),
            MostPerHour = section.Optional("most-per-hour")?.WholeNumber(1, 3600) ?? usual.MostPerHour,
        };
    }

    public bool IsDue(ListedAlarm alarm, DateTimeOffset now) =>
        !alarm.Notified.Contains(Name) && alarm.Raised.Priority >= LowestPriority && Lines?.Contains(alarm.Raised.Line) != false
        && (EscalateAfter is null ? alarm.NeedsAcknowledging : alarm.State == AlarmState.Unacknowledged && now - alarm.Announced >= EscalateAfter);
}
