using System.Text;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Input.Tests.Settings;

/// <summary>One config, as editors save it and people paste it.</summary>
public sealed class SavedConfigTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\uFEFFdryer:\r\n  inlet: 250.5 °C\r\n")]
    [InlineData("utf-16", "dryer:\n  inlet: 250.5 °C\n")]
    [InlineData("latin1", "dryer:\n\u00a0\u00a0inlet: 250,5 °C\n")]
    [InlineData("utf-8", "```yaml\ndryer:\n  inlet: 250.5 °C\n```\n")]
    public void It_gives_the_same_value(string encoding, string text)
    {
        File.WriteAllBytes(folder.Path("plant.yaml"), Encoding.GetEncoding(encoding).GetBytes(text));

        var inlet = SettingsFile.Load(folder.Path("plant.yaml")).Required("dryer").Required("inlet");

        Assert.Equal(Dimensions.Temperature["degC"].ToSi(250.5), inlet.Quantity(Dimensions.Temperature));
    }

    [Fact]
    public void A_tab_is_reported_on_its_own_line() => Assert.Contains(
        "line 5: this line is indented with a tab", Assert.Throws<InputException>(() => SettingsFile.Parse("plant: A\nstep: 10 s\n\nlines:\n\t- id: a\n", "plant.yaml")).Message);
}
