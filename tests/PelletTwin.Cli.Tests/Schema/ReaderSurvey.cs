using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using YamlDotNet.RepresentationModel;

namespace PelletTwin.Cli.Tests.Schema;

/// <summary>
/// Learns the config's keys from the real readers. It reads valid configs, and under each key that a reader asks for
/// it tries a value, a section and a list, to see which the reader takes.
/// </summary>
internal sealed class ReaderSurvey
{
    private static readonly Func<YamlNode>[] Trials =
    [
        () => new YamlScalarNode("?"), () => new YamlMappingNode(), () => new YamlSequenceNode(new YamlScalarNode("?")), () => new YamlSequenceNode([(YamlNode)new YamlMappingNode()]),
    ];

    private readonly Shape root = new();

    public static Shape Of(IEnumerable<Setting> validConfigs)
    {
        var survey = new ReaderSurvey();
        foreach (var config in validConfigs)
        {
            ServiceConfig.Read(config);
            survey.Explore(config.Node, config.File);
        }

        return survey.root;
    }

    private static bool IsAccepted(Setting config)
    {
        try
        {
            ServiceConfig.Read(config);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static void Note(Setting setting, Shape shape, bool isAccepted, List<(YamlMappingNode, string)> untried)
    {
        if (setting.Node is YamlMappingNode section)
        {
            NoteSection(setting, section, shape, isAccepted, untried);
        }
        else if (setting.Expected == Expectation.List)
        {
            foreach (var item in setting.IsList ? setting.Items() : [])
            {
                Note(item, shape.Item ??= new Shape(), isAccepted, untried);
            }
        }
        else if (!setting.IsList && setting.Expected != Expectation.NamedEntries && (setting.Expected is not null || isAccepted))
        {
            // Secrets and certificates are read only when they are used.
            shape.Values.Add(setting.Expected ?? Expectation.Text);
        }
    }

    private static void NoteSection(Setting setting, YamlMappingNode section, Shape shape, bool isAccepted, List<(YamlMappingNode, string)> untried)
    {
        var hasEntries = setting.Expected == Expectation.NamedEntries;
        var type = setting.AskedKeys.GetValueOrDefault("type") is { IsSection: false, IsList: false, Expected: { } choice } given && choice.Choices.Contains(given.Text()) ? given.Text() : null;
        var own = type is null ? shape : Shape.In(shape.Types, type);
        own.IsComplete |= isAccepted;
        foreach (var (key, value) in setting.AskedKeys.Concat(hasEntries ? [new(Shape.AnyKey, null)] : []).ToList())
        {
            var child = Shape.In((key == "type" ? shape : own).Keys, hasEntries || Shape.IsUsersOwn(key) ? Shape.AnyKey : key);
            if (value is not null)
            {
                Note(value, child, isAccepted, untried);
            }

            if (!child.IsProbed)
            {
                child.IsProbed = true;
                untried.Add((section, key));
            }
        }
    }

    private void Explore(YamlNode document, string file)
    {
        var config = new Setting(document, file, "", 1);
        List<(YamlMappingNode Section, string Key)> untried = [];
        Note(config, root, IsAccepted(config), untried);
        foreach (var (section, key) in untried)
        {
            var hadValue = section.Children.TryGetValue(key, out var original);
            foreach (var trial in Trials)
            {
                section.Children[key] = trial();
                Explore(document, file);
            }

            section.Children[key] = original!;
            _ = hadValue || section.Children.Remove(key);
        }
    }
}
