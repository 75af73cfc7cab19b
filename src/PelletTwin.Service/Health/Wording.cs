namespace PelletTwin.Service.Health;

internal static class Wording
{
    public static string Span(TimeSpan span) => span.Duration() switch
    {
        { TotalMinutes: < 120 } length => $"{length.TotalMinutes:0} min",
        { TotalHours: < 72 } length => $"{length.TotalHours:0} h",
        var length => $"{length.TotalDays:0} days",
    };

    public static string Skew(TimeSpan ahead) => $"{Span(ahead)} {(ahead > TimeSpan.Zero ? "ahead" : "behind")}";
}
