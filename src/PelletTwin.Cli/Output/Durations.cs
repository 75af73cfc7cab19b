namespace PelletTwin.Cli.Output;

internal static class Durations
{
    /// <summary>A length of time in the unit that reads best.</summary>
    public static string InWords(this TimeSpan span) => span.TotalSeconds switch
    {
        < 1 => $"{span.TotalMilliseconds:0.#} ms",
        < 120 => $"{span.TotalSeconds:0.#} s",
        < 7200 and not 3600 => $"{span.TotalMinutes:0.#} min",
        < 172_800 => $"{span.TotalHours:0.#} h",
        _ => $"{span.TotalDays:0.#} days",
    };
}
