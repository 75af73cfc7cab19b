using PelletTwin.Input;

namespace PelletTwin.Adapters.Tests.Sources;

public sealed class SourceSettingsTests
{
    private const string Mqtt = "type: mqtt, url: 127.0.0.1";
    private const string Sparkplug = "type: sparkplug, url: 127.0.0.1";
    private const string Modbus = "type: modbus, url: 127.0.0.1";
    private const string OpcUa = "type: opcua, url: 127.0.0.1";

    [Theory]
    [InlineData("type: opc-ua, url: 127.0.0.1", "address: a", "Did you mean 'opcua'?")]
    [InlineData("type: opcua, url: 'http://127.0.0.1'", "address: i=1", "may start with opc.tcp://")]
    [InlineData(Mqtt + ", password: x", "address: a", "'username' is missing")]
    [InlineData(Mqtt + ", ca-certificate: ca.pem", "address: a", "Start the url with mqtts://")]
    [InlineData(Mqtt, "address: plant/+/TT101", "without the wildcards")]
    [InlineData(Mqtt, "address: a, path: 'a[['", "is not a JSON path")]
    [InlineData(Sparkplug, "address: Plant/Gateway/Dryer/TT101, metric: x", "The metric's name goes in 'metric'")]
    [InlineData(Sparkplug, "address: Plant/Gateway", "'metric' is missing")]
    [InlineData(Modbus, "address: 3000, data-type: int16", "40001, 400001 or holding:0")]
    [InlineData(Modbus, "address: 40000, data-type: int16", "is not a register")]
    [InlineData(Modbus, "address: 465537, data-type: int16", "is not a register")]
    [InlineData(Modbus, "address: 465536, data-type: int32, word-order: ABCD", "past the last register")]
    [InlineData(Modbus, "address: 40001", "'data-type' is missing")]
    [InlineData(Modbus, "address: 40001, data-type: float32", "needs a 'word-order'")]
    [InlineData(Modbus, "address: 40001, data-type: FLOAT32-IEEE", "'FLOAT32-IEEE' is not known")]
    [InlineData(Modbus, "address: 40001, text: true", "only a source of type mqtt")]
    [InlineData(OpcUa, "address: Dryer.TT101", "is not a node id")]
    [InlineData(OpcUa, "address: ns=2;i=99999999999", "is not a node id")]
    [InlineData(OpcUa + ", security-policy: Basic128Rsa15", "address: i=1", "'Basic128Rsa15' is not known")]
    [InlineData(OpcUa + ", server-thumbprint: any", "address: i=1", "40 or 64 hexadecimal digits")]
    [InlineData(OpcUa + ", security: none, ca-certificate: ca.pem", "address: i=1", "no effect with 'security: none'")]
    public void A_mistake_is_named_with_its_line(string source, string signal, string expected)
    {
        var message = Assert.Throws<InputException>(() => new RunningSource(source, signal)).Message;

        Assert.StartsWith("plant.yaml, line ", message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void A_password_in_a_url_is_refused_without_being_shown() =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => new RunningSource("type: mqtt, url: 'mqtt://twin:hunter2@127.0.0.1'")).Message);

    [Theory]
    [InlineData(Mqtt + ", username: twin, password: { env: PELLETTWIN_TEST_UNSET }", "PELLETTWIN_TEST_UNSET is not set")]
    [InlineData(OpcUa + ", username: twin, password: { file: absent.txt }", "there is no file")]
    [InlineData(OpcUa + ", ca-certificate: absent.pem", "there is no file")]
    public async Task A_missing_secret_or_certificate_is_found_before_connecting_but_does_not_stop_the_config_loading(string source, string expected)
    {
        await using var twin = new RunningSource(source);

        Assert.Contains(expected, Assert.Throws<InputException>(twin.Source.VerifyPrerequisites).Message);
    }
}
