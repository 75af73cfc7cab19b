using NodaTime;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Motors;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Plants;

/// <summary>What a config says about the plant itself. The zone is for time stamps without an offset, and for showing times.</summary>
internal sealed record PlantDefinition(string Name, DateTimeZone TimeZone, TimeSpan Step, IReadOnlyList<LineDefinition> Lines);

/// <summary>A hammer mill, with its screen opening in m.</summary>
internal sealed record MillDefinition(Motor? Motor, double? Screen);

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

    public int? IndexOf(SignalKind kind) => Signals.IndexOf(kind);

    public int? IndexOfColumn(string name) =>
        (columnIndex ??= Columns.Index().ToDictionary(column => column.Item.Name, column => column.Index)).TryGetValue(name, out var index) ? index : null;
}
