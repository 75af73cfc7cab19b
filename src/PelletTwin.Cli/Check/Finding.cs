namespace PelletTwin.Cli.Check;

internal enum Verdict
{
    Ok,

    /// <summary>The twin can run, but something should be put right.</summary>
    Warning,

    Fault,
}

/// <summary>What <c>check</c> found of a source, a destination or a file. Each piece of advice says what to fix.</summary>
internal sealed record ConnectionFinding(string Name, string Target, Verdict Verdict, IReadOnlyList<string> Advice);

/// <summary>What <c>check</c> found of a signal. The value is in <paramref name="Unit"/>, after scale and offset.</summary>
internal sealed record SignalFinding(string Line, string Signal, string Tag, string? Source, string? Address, string Unit)
{
    public double? Value { get; init; }

    public double? AgeSeconds { get; init; }

    public Verdict Verdict { get; init; }

    /// <summary>A word or two, such as <c>out of range</c>.</summary>
    public string State { get; init; } = "plausible";

    public string? Advice { get; init; }
}

internal sealed record Findings(IReadOnlyList<ConnectionFinding> Connections, IReadOnlyList<SignalFinding> Signals)
{
    public Verdict Verdict => Connections.Select(one => one.Verdict).Concat(Signals.Select(one => one.Verdict)).DefaultIfEmpty().Max();
}
