using NodaTime;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Inferentials;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units;
using PelletTwin.Input.Settings;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Motors;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Plants;

/// <summary>What a config says about the plant itself. The zone is for time stamps without an offset, and for showing times.</summary>
internal sealed record PlantDefinition(string Name, DateTimeZone TimeZone, TimeSpan Step, IReadOnlyList<LineDefinition> Lines)
{
    public TimeSpan OffsetAt(DateTimeOffset time) => TimeZone.GetUtcOffset(Instant.FromDateTimeOffset(time)).ToTimeSpan();
}

/// <summary>A hammer mill, with its screen opening in m.</summary>
internal sealed record MillDefinition(Motor? Motor, double? Screen);

/// <summary>What one J of the line's fuel costs, on its lower heating value.</summary>
internal sealed record FuelPrice(double PerJoule, string Currency);

/// <summary>One production line. Lines share nothing.</summary>
internal sealed class LineDefinition
{
    private Dictionary<string, int>? columnIndex;

    public required string Id { get; init; }

    public required TimeSpan Step { get; init; }

    public required DateTimeZone TimeZone { get; init; }

    public required Material Material { get; init; }

    public required Burner? Burner { get; init; }

    public required MillDefinition Mill { get; init; }

    public required Motor? PressMotor { get; init; }

    public required IReadOnlyList<SignalDefinition> Signals { get; init; }

    /// <summary>The unit's qualities, main one first, and then the inferentials'.</summary>
    public required IReadOnlyList<QualityDefinition> Qualities { get; init; }

    public required IReadOnlyList<EstimateColumn> Columns { get; init; }

    public required IReadOnlyDictionary<string, AlarmTuning> AlarmTuning { get; init; }

    /// <summary>Its section of the config, where other parts find their keys.</summary>
    public required Setting Section { get; init; }

    /// <summary>Null for a line that has only inferentials or energy signals.</summary>
    public ProcessUnit? Unit { get; init; }

    /// <summary>The unit's <c>type</c> in the config.</summary>
    public string? UnitType { get; init; }

    /// <summary>Changes whenever the config changes in a way that makes what was learned about the unit untrue.</summary>
    public string UnitIdentity { get; init; } = "";

    public IReadOnlyList<InferentialDefinition> Inferentials { get; init; } = [];

    /// <summary>What the cooler leaves, for a line without a pellet weigher.</summary>
    public WetBasis PelletMoisture { get; init; }

    public FuelPrice? FuelPrice { get; init; }

    public int? IndexOf(SignalKind kind) => Signals.IndexOf(kind);

    public int? IndexOfColumn(string name) =>
        (columnIndex ??= Columns.Index().ToDictionary(column => column.Item.Name, column => column.Index)).TryGetValue(name, out var index) ? index : null;
}
