using PelletTwin.Adapters.Mqtt;
using PelletTwin.Adapters.Tests.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Tests.Mqtt;

public sealed class MqttSourceTests : IAsyncLifetime
{
    private readonly Mosquitto broker = new();
    private MqttPeer plant = null!;

    public async ValueTask InitializeAsync()
    {
        await broker.StartAsync();
        plant = await broker.ConnectAsync();
    }

    public ValueTask DisposeAsync()
    {
        plant.Dispose();
        broker.Dispose();
        return ValueTask.CompletedTask;
    }

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task What_was_not_durable_comes_again_with_the_same_receipt_and_what_was_published_meanwhile_follows(string version)
    {
        await using var first = Source($"version: {version}", "address: a");
        first.Commit = new TaskCompletionSource().Task;
        await first.Start().UntilConnected();
        await plant.PublishAsync("a", "7");
        await plant.PublishAsync("a", "7");
        await first.Until(() => first.Deliveries.Count == 2);
        await first.StopAsync();
        await plant.PublishAsync("a", "8");

        await using var second = Source($"version: {version}", "address: a");
        second.Context = first.Context;
        await second.Start().UntilValue(0, 8);

        Assert.Equal([7, 7, 8], second.GoodValues(0));
        Assert.Equal([true, true, false], second.Deliveries.Select(delivery => delivery.IsRedelivery));
        Assert.Equal(first.Deliveries.Select(delivery => delivery.Receipt), second.Deliveries.Take(2).Select(delivery => delivery.Receipt));
        Assert.Equal(3, second.Deliveries.Select(delivery => delivery.Receipt).Distinct().Count());
    }

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task A_backlog_arrives_whole_and_in_order_with_a_distinct_time_for_each_value(string version)
    {
        await using var first = Source($"version: {version}", "address: a");
        await first.Start().UntilConnected();
        await first.StopAsync();
        var values = Enumerable.Range(0, 3000).Select(i => (double)i).ToList();
        foreach (var value in values)
        {
            await plant.PublishAsync("a", $"{value}");
        }

        await using var second = Source($"version: {version}", "address: a");
        second.Context = first.Context;
        await second.Start().UntilValue(0, values[^1]);

        Assert.Equal(values, second.GoodValues(0));
        Assert.Equal(values.Count, second.Deliveries.Select(delivery => delivery.Received.UtcTicks / 10).Distinct().Count());
    }

    [Fact]
    public async Task A_broker_that_forgets_its_sessions_is_subscribed_to_again_and_nothing_comes_twice()
    {
        await using var twin = Source("version: auto", "address: a").Start();
        await twin.UntilConnected();

        foreach (var value in new[] { 1, 2 })
        {
            await broker.RestartAsync();
            await broker.WaitForSubscriberAsync("a");
            using var publisher = await broker.ConnectAsync();
            await publisher.PublishAsync("a", $"{value}");
            await twin.UntilValue(0, value);
        }

        Assert.Equal([1, 2], twin.GoodValues(0));
    }

    [Fact]
    public async Task A_trial_does_not_take_over_the_running_session()
    {
        await using var twin = Source("client-id: twin", "address: a");
        await twin.Start().UntilConnected();
        await using var trial = Source("client-id: twin", "address: a");
        trial.Context = twin.Context with { IsTrial = true };
        await trial.Start().UntilConnected();

        await plant.PublishAsync("a", "1");

        await Task.WhenAll(twin.UntilValue(0, 1), trial.UntilValue(0, 1));
        Assert.Equal(1, twin.Status.Connections);
    }

    [Fact]
    public async Task A_retained_value_is_never_taken_for_a_fresh_one_unless_the_signal_is_held()
    {
        await plant.PublishAsync("plain", "5", retain: true);
        await plant.PublishAsync("timed", """{"value": 6, "time": "2024-03-01T08:00:00Z"}""", retain: true);
        await plant.PublishAsync("setpoint", "80", retain: true);
        await using var twin = Source("repeat: 50 ms", "address: plain", "address: timed", "address: setpoint, hold: true").Start();

        await twin.Until(() => twin.GoodValues(2).Count >= 3);

        Assert.Empty(twin.ReadingsOf(0));
        Assert.Contains("only a retained value (5)", await twin.ProblemOfAsync(0));
        var timed = Assert.Single(twin.ReadingsOf(1));
        Assert.Equal((new DateTimeOffset(2024, 3, 1, 8, 0, 0, TimeSpan.Zero), true), (timed.Time, timed.IsHistorical));
        Assert.All(twin.GoodValues(2), value => Assert.Equal(80, value));
    }

    [Fact]
    public async Task While_the_sink_is_stalled_the_queue_is_bounded_drops_are_counted_and_times_stay_right()
    {
        const int sent = 400;
        var room = new TaskCompletionSource();
        await using var twin = Source("version: 5", "address: a");
        twin.HasRoom = room.Task;
        await twin.Start().UntilConnected();
        for (var i = 0; i < sent; i++)
        {
            await plant.PublishAsync("a", $"{i}".PadRight(100_000), qos: 0);
        }

        await twin.Until(() => twin.Status.Dropped > 0);
        var released = DateTimeOffset.UtcNow;
        room.SetResult();
        await twin.Until(() => twin.GoodValues(0).Count + twin.Status.Dropped == sent);

        Assert.InRange(twin.Deliveries.Count(delivery => delivery.Received <= released), 100, 200);
    }

    [Fact]
    public async Task Assured_messages_beyond_the_queue_are_left_with_the_broker_and_none_is_lost()
    {
        const int sent = 900;
        var room = new TaskCompletionSource();
        await using var twin = Source("version: 5", "address: a");
        twin.HasRoom = room.Task;
        await twin.Start().UntilConnected();
        for (var i = 0; i < sent; i++)
        {
            await plant.PublishAsync("a", $"{i}".PadRight(50_000));
        }

        room.SetResult();
        await twin.UntilValue(0, sent - 1);

        Assert.Equal(Enumerable.Range(0, sent).Select(i => (double)i), twin.Deliveries.DistinctBy(delivery => delivery.Receipt).Select(delivery => delivery.Readings[0].Value));
        Assert.Equal(0, twin.Status.Dropped);
    }

    [Fact]
    public async Task One_message_feeds_every_signal_on_its_topic_and_text_arrives_whole()
    {
        await using var twin = Source("timestamps: source", "address: dryer, path: in", "address: dryer, path: out", "address: dryer, text: true", "address: dryer, path: typo").Start();
        await twin.UntilConnected();
        const string message = """{"in": 255.5, "out": 80}""";

        await plant.PublishAsync("dryer", message);

        await twin.UntilValue(1, 80);
        Assert.Equal([255.5], twin.GoodValues(0));
        Assert.Equal(message, Assert.Single(Assert.Single(twin.Deliveries).Texts).Text);
        Assert.Contains("nothing at 'typo'", await twin.ProblemOfAsync(3));
    }

    [Fact]
    public async Task A_connection_publishes_and_its_will_follows_when_it_ends()
    {
        await plant.SubscribeAsync("twin/#");
        var settings = MqttBroker.Read(SettingsFile.Parse($"url: {broker.Url}", "plant.yaml"));
        var session = new MqttSession("publisher") { Will = ("twin/status", "offline") };

        await using (var connection = await MqttConnection.OpenAsync(settings, session, TimeProvider.System, TestContext.Current.CancellationToken))
        {
            Assert.Null(await connection.PublishAsync("twin/status", "online", retain: true, TestContext.Current.CancellationToken));
        }

        await Eventually.True(() => plant.Received.Count == 2);
        Assert.Equal(["online", "offline"], plant.Received.Select(message => message.Payload));
    }

    private RunningSource Source(string keys, params string[] signals) => new($"type: mqtt, url: '{broker.Url}', {keys}", signals);
}
