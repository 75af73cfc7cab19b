using PelletTwin.Engine.Plants;

namespace PelletTwin.Service.Screen;

/// <summary>A page in the top bar. A feature adds one by registering it as a service.</summary>
internal sealed record ScreenTab(string Title, string Path, int Order)
{
    public static IReadOnlyList<ScreenTab> Standard { get; } =
    [
        new("Overview", "/", 10),
        new("Trends", "/trends", 20),
        new("Dryer", "/dryer", 30) { IsFor = line => line.Unit is not null, TitleFor = ProcessStage.UnitTitle },
        new("Energy", "/energy", 40),
        new("Lab", "/lab", 50) { IsFor = line => line.Qualities.Count > 0 },
        new("Alarms", "/alarms", 60),
        new("Health", "/health", 70),
    ];

    public Func<LineDefinition, bool> IsFor { get; init; } = _ => true;

    /// <summary>For a page whose title depends on the line's equipment.</summary>
    public Func<LineDefinition, string>? TitleFor { get; init; }
}
