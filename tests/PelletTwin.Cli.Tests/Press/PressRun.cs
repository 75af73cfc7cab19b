using System.Text.Json.Nodes;

namespace PelletTwin.Cli.Tests.Press;

internal static class PressRun
{
    /// <summary>The specimens of a <c>press --json</c> that must succeed.</summary>
    public static async Task<List<JsonNode>> Specimens(params string[] args)
    {
        var run = await CliRun.Of(["press", .. args, "--json"]);
        Assert.True(run.ExitCode == ExitCode.Done, run.Error);
        return [.. JsonNode.Parse(run.Output)!["specimens"]!.AsArray().OfType<JsonNode>()];
    }

    /// <summary>Within a share of the expected value.</summary>
    public static void Holds(this JsonNode specimen, string field, double expected, double share = 0.005) =>
        Assert.Equal(expected, (double)specimen[field]!, share * expected);
}
