using System.Globalization;
using System.Text.Json.Nodes;

namespace PelletTwin.Service.Tests.Health;

/// <summary>Reads /healthz and /metrics as a supervisor would.</summary>
internal static class HealthClient
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static async Task<(int Code, JsonNode Report)> HealthAsync(this HttpClient http)
    {
        using var response = await http.GetAsync("/healthz", Token);
        return ((int)response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync(Token))!);
    }

    /// <summary>Waits until the first item of a part, such as <c>sources</c>, has a status and meets a condition.</summary>
    public static async Task<JsonNode> UntilAsync(this HttpClient http, string part, string status, Func<JsonNode, bool>? condition = null)
    {
        JsonNode? item = null;
        await Eventually.True(async () => (string?)(item = (await http.HealthAsync()).Report[part]![0]!)["status"] == status && condition?.Invoke(item) != false, () => $"{item}");
        return item!;
    }

    public static long Count(this JsonNode item, string name) => (long)item["counts"]![name]!;

    public static string Detail(this JsonNode item) => (string)item["detail"]!;

    /// <summary>Waits until the series whose line matches has a value.</summary>
    public static async Task UntilMetricAsync(this HttpClient http, string name, string label, double value)
    {
        var page = "";
        await Eventually.True(
            async () => (page = await http.GetStringAsync("/metrics", Token)).Split('\n').Any(line =>
                line.StartsWith($"{name}{{", StringComparison.Ordinal) && line.Contains(label, StringComparison.Ordinal)
                && double.Parse(line[(line.LastIndexOf('}') + 2)..].Split(' ')[0], CultureInfo.InvariantCulture) == value),
            () => $"{name} {label} {value} in\n{page}");
    }
}
