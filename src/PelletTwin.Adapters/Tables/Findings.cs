namespace PelletTwin.Adapters.Tables;

/// <summary>Rows or cells that could not be used, for one reason, with the first of them.</summary>
internal sealed class Finding(string reason, string file, long line, string example)
{
    public string Reason => reason;

    public string File => file;

    public long Line => line;

    public string Example => example;

    public long Count { get; set; }

    public override string ToString() => $"{file}, line {line}: {reason}: {example}{(Count > 1 ? $" (and {Count - 1:N0} more)" : "")}.";
}

/// <summary>Counts what a reader left out, by reason, so that nothing is dropped in silence.</summary>
internal sealed class Findings
{
    private readonly OrderedDictionary<string, Finding> byReason = [];

    public IReadOnlyList<Finding> All => byReason.Values;

    public void Add(string reason, string file, long line, ReadOnlySpan<char> example)
    {
        if (!byReason.TryGetValue(reason, out var finding))
        {
            byReason[reason] = finding = new Finding(reason, file, line, Words.Quote(example));
        }

        finding.Count++;
    }
}
