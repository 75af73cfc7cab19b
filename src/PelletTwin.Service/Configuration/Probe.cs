namespace PelletTwin.Service.Configuration;

/// <summary>A trial of something that the twin sends to. It changes nothing there, and throws with what to fix.</summary>
internal sealed record Probe(string Name, string Target, Func<CancellationToken, Task> RunAsync);
