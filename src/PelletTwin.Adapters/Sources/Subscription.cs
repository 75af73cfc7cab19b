namespace PelletTwin.Adapters.Sources;

/// <summary>One signal's place in a source. Compared by reference, since two signals may share an address.</summary>
internal sealed class Subscription(string source, string address)
{
    public string Source => source;

    /// <summary>As shown to users, with the JSON path if there is one.</summary>
    public string Address => address;

    public override string ToString() => $"{source}: {address}";
}
