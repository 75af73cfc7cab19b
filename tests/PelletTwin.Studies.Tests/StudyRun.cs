using PelletTwin.Input.Settings;

namespace PelletTwin.Studies.Tests;

/// <summary>Runs study files, as text or from the examples.</summary>
internal static class StudyRun
{
    public static StudyOutcome Of(string yaml) => StudyFile.Run(SettingsFile.Parse(yaml, "study.yaml"), StudyContext.Silent);

    /// <summary>The text of a file in config/studies without its sweep, which comes last, and with some text replaced.</summary>
    public static string Example(string name, params (string Old, string New)[] changes)
    {
        var yaml = File.ReadAllText(Repository.Path($"config/studies/{name}.yaml")).Split("\nsweep:")[0] + "\n";
        foreach (var (old, replacement) in changes)
        {
            Assert.Contains(old, yaml, StringComparison.Ordinal);
            yaml = yaml.Replace(old, replacement, StringComparison.Ordinal);
        }

        return yaml;
    }
}
