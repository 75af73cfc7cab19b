using PelletTwin.Adapters.Recordings;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Adapters.Tests.Recordings;

public sealed class LabFileTests : RecordingTestBase
{
    private const string Good = "Sampled,Reported,Moisture\n2026-03-19 23:30,2026-03-20 00:10,9.4\n";

    internal static PlantDefinition Plant { get; } = PlantReader.Read(SettingsFile.Parse(
        TwinConfig.For(PlantDesigns.Named(PlantDesigns.DefaultName)).Replace("timezone: UTC", "timezone: Europe/Berlin", StringComparison.Ordinal), "plant.yaml"));

    [Theory]
    [InlineData(Good)]
    [InlineData("Lab book, week 12\n\nDate;SAMPLED;Reported;Moisture (%wb);Remark\n19.03.2026;23:30;00:10;9,4 %;\"wet; dark\"\nMean;;;9,4;\n")]
    [InlineData("moisture\tsampled\treported\r\n9.4\t2026-03-19T22:30:00Z\t3/20/2026 12:10 AM\r\n9.4\t2026-03-19T22:30:00Z\t3/20/2026 12:10 AM\r\n")]
    public void A_lab_book_is_read_in_plant_time(string text)
    {
        var file = Read(text);

        var result = Assert.Single(file.Of(0));
        Assert.Equal("03-19 22:30, 03-19 23:10, 9.4", FormattableString.Invariant($"{result.Sampled:MM-dd HH:mm}, {result.Reported:MM-dd HH:mm}, {result.Value}"));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("2026-03-20 01:30,2026-03-20 02:10,spilt", "line 3: a result that is not a number")]
    [InlineData("2026-03-20 01:30,2026-03-20 02:10,<5", "line 3: a result that is not a number")]
    [InlineData("night,2026-03-20 02:10,9.1", "line 3: a result without a readable sample time")]
    [InlineData("2026-03-20 01:30,2026-03-19 02:10,9.1", "line 3: a result that is reported before")]
    public void A_doubtful_row_is_left_out_and_named(string row, string warning)
    {
        var file = Read($"{Good}{row}\n");

        Assert.Single(file.Results);
        Assert.Contains(warning, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("Sampled,Reported,Moistrue\n2026-03-19 23:30,2026-03-20 00:10,9.4\n", "Did you mean 'Moistrue'?")]
    [InlineData("Sampled,Reported,Moisture\n2026-03-19,2026-03-20,9.4\n", "without the time of day")]
    [InlineData("Sampled,Reported,Moisture\n2026-03-19 23:30,2026-03-20 00:10,9,4\n", "with semicolons")]
    [InlineData("Sampled,Reported,Moisture\n03/04/2026 08:00,03/04/2026 08:40,9.4\n", "date-order")]
    public void What_cannot_be_read_safely_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void The_recording_tells_the_labs_day_from_its_month()
    {
        var signals = Folder.Write("signals.csv", "Time,TT101,TT102,WT104\n2026-04-03 07:00,250,80,8\n2026-04-03 09:00,250,80,8\n");
        var recording = PlantRecording.Open([signals], Plant, RecordingOptions.Detect, cancellation: TestContext.Current.CancellationToken);

        var result = Assert.Single(Read("Sampled,Reported,Moisture\n03/04/2026 08:00,03/04/2026 08:40,9.4\n", recording).Of(0));

        Assert.Equal(new DateTimeOffset(2026, 4, 3, 6, 0, 0, TimeSpan.Zero), result.Sampled);
    }

    private LabFile Read(string text, PlantRecording? recording = null) => LabFile.Read(Folder.Write("lab.csv", text), Plant, RecordingOptions.Detect, recording);
}
