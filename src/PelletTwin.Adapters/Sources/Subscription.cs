namespace PelletTwin.Adapters.Sources;

/// <summary>One signal's place in a source. Compared by reference, since two signals may share an address.</summary>
internal sealed class Subscription(string source, string address)
{
    public string Source => source;

    /// <summary>As shown to users, with the JSON path if there is one.</summary>
    public string Address => address;

    /// <summary>Its messages need not all be alike, so one that lacks the value does not show that the next will.</summary>
    public bool IsSporadic { get; init; }

    /// <summary>The keys that most likely are wrong when its value is absurd.</summary>
    public string Suspects { get; init; } = "'address', 'unit' and 'scale'";

    public override string ToString() => $"{source}: {address}";
}
