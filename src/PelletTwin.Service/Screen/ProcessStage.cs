using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Service.Screen;

/// <summary>One box of the flow diagram. A signal belongs to the stage that its name starts with, so any unit gets its box.</summary>
/// <param name="Title">For people.</param>
/// <param name="Symbol">The id of its drawing in <c>symbols.svg</c>.</param>
/// <param name="Signals">What is measured there.</param>
/// <param name="Columns">What the twin adds to that.</param>
internal sealed record ProcessStage(string Title, string Symbol, IReadOnlyList<SignalDefinition> Signals, IReadOnlyList<EstimateColumn> Columns)
{
    private static readonly string[] OtherParts = ["burner", "mill", "press", "ambient", "auxiliary"];

    public static string UnitTitle(LineDefinition line) => line.Unit?.Label ?? Phrases.Words(UnitPart(line));

    /// <summary>In the order of the flow, without stages that have no signal.</summary>
    public static IReadOnlyList<ProcessStage> Of(LineDefinition line)
    {
        ProcessStage Stage(string part, string symbol, params (EstimateColumn Column, SignalKind? Unless)[] columns) => new(
            Phrases.Words(part),
            symbol,
            [.. line.Signals.Where(signal => PartOf(signal) == part)],
            [.. columns.Where(one => one.Unless is null || line.IndexOf(one.Unless) is null).Select(one => one.Column)]);

        var isDrum = line.Signals.All(signal => !signal.Name.Contains("belt", StringComparison.Ordinal));
        ProcessStage[] stages =
        [
            Stage("burner", "burner", (EstimateColumns.FuelPower, null)),
            Stage(UnitPart(line), UnitPart(line) == "reactor" ? "reactor" : isDrum ? "drum" : "belt", (EstimateColumns.FeedMoisture, SignalKinds.FeedMoisture), (EstimateColumns.Evaporation, null)) with { Title = UnitTitle(line) },
            Stage("mill", "mill", (EstimateColumns.MillPower, SignalKinds.MillPower)),
            Stage("press", "press", (EstimateColumns.PressPower, SignalKinds.PressPower), (EstimateColumns.Pellets, SignalKinds.PressOutput)),
        ];
        return [.. stages.Where(stage => stage.Signals.Count > 0)];
    }

    private static string UnitPart(LineDefinition line) => line.Signals.Select(PartOf).FirstOrDefault(part => part is not null && !OtherParts.Contains(part)) ?? "dryer";

    private static string? PartOf(SignalDefinition signal) => signal.Kind?.Name.Split('.')[0];
}
