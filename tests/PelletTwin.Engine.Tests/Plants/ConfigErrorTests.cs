using PelletTwin.Engine.Plants;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests.Plants;

public sealed class ConfigErrorTests
{
    private static readonly string Config = TwinConfig.For(PlantDesigns.Named(PlantDesigns.DefaultName));

    [Theory]
    [InlineData("shell-loss:", "shel-loss:", "'shell-loss'")]
    [InlineData("diameter:", "diamter:", "'diameter'")]
    [InlineData("rotary-single-pass", "rotary-singlepass", "'rotary-single-pass'")]
    [InlineData("natural-gas", "natural-gass", "'natural-gas'")]
    [InlineData("\"Nm3/h\"", "\"Nm3/hh\"", "'Nm3/h'")]
    [InlineData("dryer.drum-speed", "dryer.drumspeed", "'dryer.drum-speed'")]
    [InlineData("timezone: UTC", "timezone: Europe/Berlim", "'Europe/Berlin'")]
    [InlineData("length: 14 m", "length: 14", "unit")]
    [InlineData("length: 14 m", "length: 1400 m", "length")]
    public void AMistakeIsNamedWithItsFileAndLineAndWhatWasMeant(string right, string wrong, string hint)
    {
        var text = Config.Replace(right, wrong, StringComparison.Ordinal);
        var line = text.AsSpan(0, text.IndexOf(wrong, StringComparison.Ordinal)).Count('\n') + 1;

        var message = Refusal(text);

        Assert.Matches($@"^plant\.yaml.*[Ll]ine {line}\D", message);
        Assert.Contains(hint, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dryer.inlet-temperature")]
    [InlineData("dryer.outlet-temperature")]
    [InlineData("dryer.feed-rate")]
    public void AMissingRequiredSignalIsNamed(string signal) =>
        Assert.Contains($"needs the signal '{signal}'", Refusal(string.Join('\n', Config.Split('\n').Where(line => !line.Contains(signal, StringComparison.Ordinal)))), StringComparison.Ordinal);

    [Fact]
    public void AUsersOwnFuelAndMaterialCanBeUsed()
    {
        var own = """
            fuels:
              bark: { like: dry-sawdust, moisture: 30 %wb }
            materials:
              fines: { like: sawdust, particle-size: 0.5 mm }

            """;
        var line = Read(own + TwinConfig.For(PlantDesigns.Named("chips-wood")).Replace("fuel: dry-sawdust", "fuel: bark", StringComparison.Ordinal).Replace("material: wood-chips", "material: fines", StringComparison.Ordinal));

        Assert.Equal(("bark", 5e-4), (line.Burner!.Fuel.Name, line.Material.ParticleSize));
    }

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;

    private static LineDefinition Read(string text)
    {
        var root = SettingsFile.Parse(text, "plant.yaml");
        var plant = PlantReader.Read(root);
        root.RejectUnknownKeys();
        return plant.Lines[0];
    }
}
