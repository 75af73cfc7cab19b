using System.Globalization;
using PelletTwin.Adapters.Sources;
using PelletTwin.Cli.Output;
using PelletTwin.Input.Settings;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Check;

/// <summary>Findings as tables, with what to fix below them.</summary>
internal static class CheckReport
{
    private const int LongestAdvice = 2000;

    public static void Write(string plant, Findings findings, TextWriter output)
    {
        var connections = new Table("Connections", ["Name", "To", "Result"], [.. findings.Connections.Select(one => new object?[] { one.Name, one.Target, one.Verdict.ToKebabCase() })]);
        var lines = findings.Signals.GroupBy(signal => signal.Line).Select(line => new Table(
            $"Signals of {line.Key}",
            ["Signal", "Tag", "Value", "Unit", "Age", "Result"],
            [.. line.Select(one => new object?[] { one.Signal, one.Tag, one.Value, one.Unit, one.AgeSeconds is { } age ? Span(age) : null, one.State })]));
        TerminalReport.Write(new Report(plant, [.. lines.Prepend(connections).Where(table => table.Rows.Count > 0)]), output);

        // Not wrapped, so that a thumbprint or a path can be copied whole.
        var advice = findings.Connections.SelectMany(one => one.Advice.Select(text => (one.Verdict, Text: $"{one.Name}: {text}")))
            .Concat(findings.Signals.Where(one => one.Advice is not null).GroupBy(one => (one.Verdict, one.Advice)).Select(same => (same.Key.Verdict, Text: $"{Name([.. same])}: {same.Key.Advice}")));
        foreach (var (verdict, text) in advice.OrderByDescending(one => one.Verdict))
        {
            output.WriteLine($"{Environment.NewLine}{(verdict == Verdict.Fault ? "Fix" : "Note")}: {Printable.Line(text, LongestAdvice)}");
        }

        var plausible = findings.Signals.Count(signal => signal.Verdict == Verdict.Ok);
        output.WriteLine();
        output.Write(findings.Signals.Count > 0 ? $"{plausible} of {findings.Signals.Count} signals are live and plausible."
            : findings.Connections.Count > 0 ? "No signal under 'signals' has a source."
            : "No signal has a source, so this config serves only for recordings.");
        output.WriteLine(findings.Verdict == Verdict.Fault ? " Fix the above, and check again." : plausible > 0 ? " The twin is ready to run." : " It is valid.");
    }

    public static string Span(double seconds) => Math.Abs(seconds) switch
    {
        < 1 => "0 s",
        < 120 => string.Create(CultureInfo.InvariantCulture, $"{seconds:F0} s"),
        < 7200 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:F0} min"),
        < 172_800 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:F0} h"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 86_400:F0} d"),
    };

    private static string Name(List<SignalFinding> signals) =>
        signals is [{ Address: { } address } only] ? $"{only.Signal} ({address})" : string.Join(", ", signals.Select(signal => signal.Signal).Distinct());
}
