namespace PelletTwin.Input.Settings;

/// <summary>
/// A password or token, written as <c>{ env: NAME }</c>, <c>${NAME}</c>, <c>{ file: path }</c> or as itself. It never prints.
/// It is fetched at each use, so a config loads on a PC that lacks it, and a changed file needs no restart.
/// </summary>
internal sealed class Secret
{
    private const int LargestFileBytes = 64 << 10;

    private readonly Func<string> fetch;

    private Secret(Func<string> fetch) => this.fetch = fetch;

    public static Secret Of(string text) => new(() => text);

    public static Secret Read(Setting setting)
    {
        if (!setting.IsSection)
        {
            var text = setting.Text();
            return text is ['$', '{', .. var name, '}'] ? new(() => FromEnvironment(name, setting)) : Of(text);
        }

        return (setting.Optional("env"), setting.Optional("file")) switch
        {
            ({ } variable, null) => new(() => FromEnvironment(variable.Text(), variable)),
            (null, { } file) => new(() => FromFile(file)),
            _ => throw setting.Error("write either { env: VARIABLE } or { file: path }."),
        };
    }

    /// <summary>The secret itself. Throws <see cref="InputException"/> when its variable or file is missing.</summary>
    public string Reveal() => fetch();

    public override string ToString() => "(secret)";

    private static string FromEnvironment(string name, Setting setting) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : throw setting.Error($"the environment variable {name} is not set.");

    private static string FromFile(Setting setting)
    {
        var path = setting.FilePath();
        try
        {
            var text = new FileInfo(path).Length <= LargestFileBytes ? File.ReadAllText(path).TrimEnd('\r', '\n') : "";
            return text.Length > 0 ? text : throw setting.Error($"{path} must hold the secret and nothing else.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw setting.Error(File.Exists(path) ? $"{path} cannot be read by the user {Environment.UserName}." : $"there is no file {path}.");
        }
    }
}
