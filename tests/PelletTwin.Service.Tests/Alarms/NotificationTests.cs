using System.Net;
using System.Text.Json.Nodes;
using PelletTwin.Engine.Alarms;
using PelletTwin.Service.Access;
using PelletTwin.Service.Alarms;
using PelletTwin.Service.Tests.Api;
using static PelletTwin.Service.Tests.Api.ServedPlant;

namespace PelletTwin.Service.Tests.Alarms;

public sealed class NotificationTests : IDisposable
{
    private readonly MailServer mail = new();
    private readonly WebhookServer hook = new();

    public void Dispose()
    {
        mail.Dispose();
        hook.Dispose();
    }

    [Fact]
    public async Task Mail_and_webhook_each_get_an_alarm_once_although_they_were_down_and_the_twin_restarted()
    {
        await using var served = await new ServedPlant($"notifiers: {{ mail: {{ {mail.Keys}, to: lead@plant.test }}, chat: {{ {hook.Keys()}, token: s3cret }} }}").StartAsync();
        await served.RaiseAsync("belt-fire", message: "Smoke at the outlet.");
        await Eventually.True(async () => (await served.GetAsync("/api/health"))["destinations"]!.AsArray().Count(one => (string?)one!["status"] != "ok") == 2);
        await served.StopAsync();
        await served.StartAsync();

        await Task.WhenAll(mail.StartAsync(), hook.StartAsync());
        await Task.WhenAll(mail.WaitForAsync(1), hook.WaitForAsync(1));
        await served.RaiseAsync("fan-trip");
        var (mails, posts) = (await mail.WaitForAsync(2), await hook.WaitForAsync(2));

        Assert.Equal(["HIGH belt-fire on line1", "HIGH fan-trip on line1"], mails.Select(one => ((string)one["headers"]!["Subject"]!).Split("] ")[1]));
        Assert.Contains("Smoke at the outlet.", (string?)mails[0]["body"], StringComparison.Ordinal);
        Assert.Equal(["belt-fire", "fan-trip"], posts.SelectMany(AlarmsIn));
        Assert.Equal("Bearer s3cret", (string?)posts[0]["headers"]!["Authorization"]);
    }

    [Fact]
    public async Task Markup_and_line_breaks_stay_text_in_the_mail_and_one_closed_mailbox_stops_no_other()
    {
        const string tag = "<b>TT101</b>\r\nBcc: other@plant.test";
        await mail.StartAsync();
        await using var served = await new ServedPlant($"notifiers: {{ mail: {{ {mail.Keys}, to: [gone@plant.test, lead@plant.test] }} }}").StartAsync();

        await served.RaiseAsync("belt-fire", message: "<img src=x> =1+1", signal: tag);

        var received = (await mail.WaitForAsync(1))[0];
        Assert.Equal(["lead@plant.test"], received["to"]!.AsArray().Select(address => (string?)address));
        Assert.Equal("text/plain", (string?)received["type"]);
        Assert.Null(received["headers"]!["Bcc"]);
        Assert.Contains("<b>TT101</b>", (string?)received["headers"]!["Subject"], StringComparison.Ordinal);
        Assert.Contains("<img src=x> =1+1", (string?)received["body"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_rate_limit_holds_alarms_back_for_one_later_message_but_lets_a_critical_one_through()
    {
        await hook.StartAsync();
        await using var served = await new ServedPlant($"notifiers: {{ chat: {{ {hook.Keys()}, most-per-hour: 1 }} }}").StartAsync();

        await served.RaiseAsync("first");
        await served.RaiseAsync("minor", AlarmPriority.Low);
        await served.RaiseAsync("fire", AlarmPriority.Critical);
        await served.RaiseAsync("second");
        await served.RaiseAsync("third");
        served.Clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal(["first", "fire", "second third"], (await hook.WaitForAsync(3)).Select(post => string.Join(' ', AlarmsIn(post))));
    }

    [Fact]
    public async Task Only_an_alarm_that_nobody_acknowledges_is_escalated_and_all_handling_outlives_a_restart()
    {
        await hook.StartAsync();
        await using var served = await new ServedPlant($"notifiers: {{ manager: {{ {hook.Keys()}, escalate-after: 20 s }} }}").StartAsync();
        served.Desk.Acknowledge((await served.RaiseAsync("seen")).Id, new Caller("otto", Role.Operator));
        (await served.PostAsync($"/api/alarms/{(await served.RaiseAsync("known")).Id}/shelve", new { minutes = 60, reason = "Being repaired" })).EnsureSuccessStatusCode();
        await served.RaiseAsync("missed");
        var (listed, history) = (await served.GetAsync("/api/alarms"), await served.GetAsync("/api/alarms/history"));

        await served.StopAsync();
        await served.StartAsync();
        Assert.Equal([AlarmState.Unacknowledged, AlarmState.Acknowledged, AlarmState.Shelved], served.Desk.Alarms.Select(alarm => alarm.State));
        Assert.Equal(listed.ToJsonString(), (await served.GetAsync("/api/alarms")).ToJsonString());
        Assert.Equal(history.ToJsonString(), (await served.GetAsync("/api/alarms/history")).ToJsonString());
        Assert.Empty(hook.Received);
        served.Clock.Advance(TimeSpan.FromSeconds(20));

        var post = Assert.Single(await hook.WaitForAsync(1));
        Assert.Equal(("escalation", "missed"), ((string?)post["body"]!["kind"], AlarmsIn(post).Single()));
    }

    [Theory]
    [InlineData(200, HttpStatusCode.NoContent)]
    [InlineData(302, HttpStatusCode.BadGateway)]
    [InlineData(400, HttpStatusCode.BadGateway)]
    public async Task A_test_message_says_at_once_whether_it_was_taken(int answer, HttpStatusCode expected)
    {
        await hook.StartAsync();
        await using var served = await new ServedPlant($"notifiers: {{ chat: {{ {hook.Keys($"{answer}")} }} }}").StartAsync();

        Assert.Equal(expected, (await served.Http.PostAsync("/api/notifiers/chat/test", null, Token)).StatusCode);
    }

    private static IEnumerable<string> AlarmsIn(JsonNode post) => post["body"]!["alarms"]!.AsArray().Select(alarm => (string)alarm!["alarm"]!);
}
