using System.Text.Json;
using PelletTwin.Input.Settings;
using PelletTwin.Studies.Output;

namespace PelletTwin.Studies.Tests;

public sealed class ExampleStudyTests
{
    private static readonly string Folder = Repository.Path("config/studies");

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Folder, "*.yaml", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)).Order()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_is_solved_and_gives_json(string name)
    {
        var outcome = StudyFile.Run(Path.Combine(Folder, name), StudyContext.Silent);

        Assert.True(outcome.Result.IsSolved, outcome.Result.Answer);
        Assert.NotEmpty(outcome.Result.Figures);
        Assert.All(outcome.Result.Figures, figure => Assert.True(double.IsFinite(figure.Value), figure.Name));
        using var json = JsonDocument.Parse(StudyJson.Of(outcome).ToJsonString());
        Assert.Equal(outcome.Result.AllFigures.Count(), json.RootElement.GetProperty("figures").EnumerateObject().Count());
    }

    [Fact]
    public void Every_kind_has_an_example()
    {
        var shown = Directory.GetFiles(Folder, "*.yaml", SearchOption.AllDirectories).Select(path => SettingsFile.Load(path).Required("study").Text());

        Assert.Empty(StudyFile.Kinds.Select(kind => kind.Name).Except(shown));
    }
}
