using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace PelletTwin.Testing;

/// <summary>One of the programs in simulators/devices/scripted, which take a JSON command to a line.</summary>
internal abstract class ScriptedDevice : ServerFixture
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private int commands;

    protected static string Script(string name) => Repository.Path($"simulators/devices/scripted/{name}");

    protected static string Json(object value) => JsonSerializer.Serialize(value, Options);

    protected override Task WaitUntilReadyAsync()
    {
        commands = 0;
        return Process.WaitForOutputAsync("ready");
    }

    /// <summary>Returns the device's answer, once it has obeyed.</summary>
    protected async Task<string> TellAsync(object command)
    {
        var done = $"done {++commands} ";
        Process.WriteLine(Json(command));
        await Process.WaitForOutputAsync(done);
        return Regex.Match(Process.Output, $"{done}(.*)").Groups[1].Value;
    }
}
