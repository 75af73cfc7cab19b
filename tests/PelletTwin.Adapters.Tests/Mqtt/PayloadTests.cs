using System.Text;
using NodaTime;
using PelletTwin.Adapters.Mqtt;
using PelletTwin.Adapters.Mqtt.Payloads;
using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Tests.Mqtt;

public sealed class PayloadTests
{
    private static readonly DateTimeOffset Eight = new(2026, 1, 5, 8, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("78.5", "")]
    [InlineData("\uFEFF 78,5\r\n\0\0", "")]
    [InlineData("\"7.85e1\"", "")]
    [InlineData("""{"Value": "78.5", "quality": "Good"}""", "")]
    [InlineData("""{"dryer": {"temps": [1, 78.5]}}""", "path: '$.dryer.temps[1]'")]
    [InlineData("""{"PLC.TT101": 78.5}""", "path: PLC.TT101")]
    [InlineData("""{"values": [{"id": "A", "v": 1, "q": false}, {"id": "B", "v": 78.5, "q": true}]}""", "path: 'values[id=B].v'")]
    [InlineData("""{"value": 78.5, "state": 0}""", "quality-path: state, good-quality: 0")]
    public void A_value_is_found_as_gateways_write_it(string payload, string keys) => Assert.Equal(new PayloadValue(78.5), Assert.Single(Read(payload, keys)));

    [Theory]
    [InlineData("\"2026-01-05T08:00:00Z\"")]
    [InlineData("\"2026-01-05T03:00:00-05:00\"")]
    [InlineData("\"2026-01-05 09:00:00\"")]
    [InlineData("1767600000")]
    [InlineData("1767600000000")]
    [InlineData("1767600000000000000")]
    public void A_time_is_read_in_any_usual_form(string time) => Assert.Equal(Eight, Assert.Single(Read($$"""{"value": 1, "timestamp": {{time}}}""", "")).Time);

    [Theory]
    [InlineData("""{"value": null}""")]
    [InlineData("""{"value": 5, "quality": 0}""")]
    [InlineData("""{"value": 5, "statusCode": 2147483648}""")]
    [InlineData("""{"v": 5, "q": false}""")]
    public void A_value_that_the_publisher_disowns_is_bad(string payload) => Assert.Equal(Quality.Bad, Assert.Single(Read(payload, "")).Quality);

    [Theory]
    [InlineData("1,234", "decimals or thousands")]
    [InlineData("NaN", "not a number")]
    [InlineData("""{"value": 5""", "not valid JSON")]
    [InlineData("""{"temperature": 5}""", "Say which key to read")]
    [InlineData("[1, 2]", "several values and no time")]
    [InlineData("""{"value": 5, "time": "05/01/2026 08:00"}""", "not a likely date")]
    [InlineData("""{"value": 5, "ts": 86400}""", "not a likely date")]
    public void What_could_be_misread_is_refused_with_the_reason(string payload, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => Read(payload, "")).Message);

    [Fact]
    public async Task What_a_survey_lists_reads_the_value_that_it_showed()
    {
        const string message = """{"ts": 1767600000, "a": 1, "b.c": {"value": 2, "quality": "good"}, "d": [3], "e": [{"id": "PLC.T", "v": 4}], "f": "text"}""";
        var survey = new TopicSurvey(DateTimeZone.Utc);

        await survey.AddAsync(new MqttArrival(Eight, "gateway") { Payload = Encoding.UTF8.GetBytes(message) });

        Assert.Equal([1, 2, 3, 4], survey.Listing.Tags.Select(tag => tag.Value).Order());
        Assert.All(survey.Listing.Tags, tag => Assert.Equal(tag.Value, Assert.Single(Read(message, $"path: \"{tag.Keys[1].Value}\"")).Number));
    }

    [Fact]
    public async Task Malformed_and_oversized_messages_are_counted_and_the_good_ones_carry_on()
    {
        using var broker = await Mosquitto.StartedAsync();
        using var plant = await broker.ConnectAsync();
        await using var twin = new RunningSource($"type: mqtt, url: '{broker.Url}'", "address: a", "address: b").Start();
        await twin.UntilConnected();
        string[] malformed = ["Bad Input", "{", "1e999", new('[', 10_000), """{"value": "\ud800"}""", """{"value": 1, "time": 1e28}"""];

        foreach (var payload in malformed.Select(Encoding.UTF8.GetBytes).Append([0xFF, 0xFE]).Append(new byte[3 << 20]))
        {
            await plant.PublishAsync("a", payload);
            await plant.PublishAsync("b", "1");
        }

        await plant.PublishAsync("a", "2");

        await twin.UntilValue(0, 2);
        Assert.Equal((7, 1, 1), (twin.Status.Malformed, twin.Status.Oversized, twin.Status.Connections));
        Assert.Equal((1, 8), (twin.ReadingsOf(0).Count, twin.GoodValues(1).Count));
    }

    private static IReadOnlyList<PayloadValue> Read(string text, string keys)
    {
        using var payload = new Payload(Encoding.UTF8.GetBytes(text), Eight, DateTimeZoneProviders.Tzdb["Europe/Berlin"]);
        return PayloadFormat.Read(SettingsFile.Parse($"{{ address: a, {keys} }}", "plant.yaml"), usesTimes: true).ValuesIn(payload);
    }
}
