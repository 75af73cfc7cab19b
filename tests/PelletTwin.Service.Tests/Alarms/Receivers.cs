using System.Text.Json.Nodes;

namespace PelletTwin.Service.Tests.Alarms;

/// <summary>A Python server on loopback that prints each message it takes as a line of JSON.</summary>
internal abstract class Receiver(string script) : ServerFixture
{
    public IReadOnlyList<JsonNode> Received => [.. Process.Output.Split('\n').Where(line => line.StartsWith('{')).Select(line => JsonNode.Parse(line)!)];

    public async Task<IReadOnlyList<JsonNode>> WaitForAsync(int count)
    {
        await Eventually.True(() => Received.Count >= count, () => Process.Output);
        return Received;
    }

    protected override ChildProcess Launch() => new("/usr/bin/python3", ["-u", Repository.Path($"tests/PelletTwin.Service.Tests/Alarms/{script}"), $"{Port}"]);
}

internal sealed class MailServer() : Receiver("mail_server.py")
{
    public string Keys => $"type: email, url: \"smtp://127.0.0.1:{Port}\", from: twin@plant.test";
}

internal sealed class WebhookServer() : Receiver("webhook_server.py")
{
    public string Keys(string path = "alarms") => $"type: webhook, url: \"http://127.0.0.1:{Port}/{path}\"";
}
