using PelletTwin.Input.Settings;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Service.Configuration;

/// <summary>The <c>storage</c> section. The folder is <c>data</c> beside the config unless it names another.</summary>
internal sealed record StorageSettings(string Directory, Retention Retention)
{
    public static StorageSettings Read(Setting root)
    {
        var section = root.Optional("storage");
        TimeSpan Keep(string key, TimeSpan least, TimeSpan usual) => section?.Optional(key)?.Duration(min: least) ?? (usual > least ? usual : least);

        var estimates = Keep("keep-estimates", TimeSpan.FromHours(1), Retention.Usual.Estimates);
        return new StorageSettings(
            section?.Optional("directory")?.FilePath() ?? Path.Combine(Path.GetDirectoryName(Path.GetFullPath(root.File))!, "data"),
            new Retention(Keep("keep-samples", TimeSpan.FromHours(1), Retention.Usual.Samples), estimates, Keep("keep-summaries", estimates, Retention.Usual.Summaries)));
    }
}
