using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.OpcUa.Bridge;

/// <summary>Finds Node.js and the bundled bridge.</summary>
internal static class BridgeProgram
{
    private static readonly Version OldestNode = new(20, 19);
    private static readonly string Script = Path.Combine(AppContext.BaseDirectory, "opcua-bridge", "bridge.mjs");

    private static string NodeJs => Environment.GetEnvironmentVariable("PELLETTWIN_NODE") is { Length: > 0 } path ? path : "node";

    /// <summary>Throws an error about <paramref name="source"/> that says what to install.</summary>
    public static void Verify(Setting source)
    {
        var version = NodeVersion();
        if (version is null || version < OldestNode)
        {
            throw source.Error($"OPC UA needs Node.js {OldestNode} or later, and {(version is null ? $"'{NodeJs}' could not be run" : $"this PC has {version}")}. " +
                "Install the LTS version from nodejs.org. If it is not on the PATH, put its full path in the environment variable PELLETTWIN_NODE.");
        }

        if (!File.Exists(Script))
        {
            throw source.Error($"this copy of PelletTwin was built without its OPC UA bridge ({Script}). Build it again on a PC that has Node.js and npm.");
        }
    }

    /// <summary>The command line holds only the script. Everything else, secrets included, goes through standard input.</summary>
    public static Process Start() => Start(Script);

    private static Process Start(string argument) => Process.Start(new ProcessStartInfo(NodeJs, [argument])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        StandardOutputEncoding = Encoding.UTF8,
        CreateNoWindow = true,
    })!;

    private static Version? NodeVersion()
    {
        try
        {
            using var node = Start("--version");
            return Version.TryParse(node.StandardOutput.ReadLine()?.TrimStart('v').Split('-')[0], out var version) ? version : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
