using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Access;
using PelletTwin.Service.Alarms;

namespace PelletTwin.Service.Tests.Alarms;

public sealed class AlarmListTests
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 2, 12, 0, 0, TimeSpan.Zero);
    private static readonly Caller Otto = new("otto", Role.Operator);

    private readonly AlarmList list = new([]);

    [Fact]
    public void An_alarm_leaves_the_list_only_when_it_is_both_acknowledged_and_back_to_normal()
    {
        Apply(1, AlarmKinds.MoistureHigh, raised: true);
        Apply(2, AlarmKinds.MoistureHigh, raised: false);
        Assert.Equal(AlarmState.ReturnedUnacknowledged, list.Alarms.Single().State);
        list.Acknowledge(1, Otto, null, Noon);
        Assert.Empty(list.Alarms);

        Apply(3, AlarmKinds.MoistureHigh, raised: true);
        list.Acknowledge(3, Otto, "On my way", Noon);
        Assert.Equal(AlarmState.Acknowledged, list.Alarms.Single().State);
        Assert.Equal(("otto", "On my way"), (list.Log[^1].By, list.Log[^1].Text));
        Apply(4, AlarmKinds.MoistureHigh, raised: false);
        Assert.Empty(list.Alarms);
    }

    [Fact]
    public void Acknowledging_an_old_occurrence_does_not_acknowledge_the_new_one()
    {
        Apply(1, AlarmKinds.MoistureHigh, raised: true);
        Apply(2, AlarmKinds.MoistureHigh, raised: false);
        Apply(3, AlarmKinds.MoistureHigh, raised: true);

        Assert.Throws<RefusalException>(() => list.Acknowledge(1, Otto, null, Noon));
        Assert.Equal(AlarmState.Unacknowledged, list.Alarms.Single().State);
    }

    [Fact]
    public void A_shelf_holds_a_chattering_alarm_and_gives_it_back_unacknowledged_when_its_time_is_up()
    {
        Apply(1, AlarmKinds.MoistureHigh, raised: true);
        list.Acknowledge(1, Otto, null, Noon);
        list.Shelve(1, Otto, 60, "Wet delivery", Noon);
        Apply(2, AlarmKinds.MoistureHigh, raised: false);
        Apply(3, AlarmKinds.MoistureHigh, raised: true);

        list.Review(Noon.AddMinutes(59), _ => false);
        Assert.Equal(AlarmState.Shelved, list.Alarms.Single().State);
        list.Review(Noon.AddMinutes(60), _ => false);
        Assert.Equal(AlarmState.Unacknowledged, list.Alarms.Single().State);
    }

    [Theory]
    [InlineData(false, 60, " ", 400)]
    [InlineData(false, 0, "Why", 400)]
    [InlineData(false, double.NaN, "Why", 400)]
    [InlineData(false, 13 * 60, "Why", 403)]
    [InlineData(true, 10, "Why", 403)]
    public void Shelving_needs_a_reason_a_limited_time_and_for_the_gravest_cases_an_engineer(bool isCritical, double minutes, string reason, int status)
    {
        Apply(1, isCritical ? AlarmKinds.DryerOvertemperature : AlarmKinds.MoistureHigh, raised: true);

        Assert.Equal(status, Assert.Throws<RefusalException>(() => list.Shelve(1, Otto, minutes, reason, Noon)).Status);
    }

    [Fact]
    public void A_stopped_line_suppresses_process_alarms_but_never_a_critical_one()
    {
        var suppression = new Suppression([]);
        Apply(1, AlarmKinds.MoistureHigh, raised: true);
        Apply(2, AlarmKinds.SignalStale, raised: true);
        Apply(3, AlarmKinds.DryerOvertemperature, raised: true);

        list.Review(Noon, alarm => suppression.Applies(alarm, LineState.Stopped));
        Assert.Equal([(3, AlarmState.Unacknowledged), (2, AlarmState.Unacknowledged), (1L, AlarmState.Suppressed)], list.Alarms.Select(alarm => (alarm.Id, alarm.State)));
        list.Review(Noon, alarm => suppression.Applies(alarm, LineState.Running));
        Assert.All(list.Alarms, alarm => Assert.Equal(AlarmState.Unacknowledged, alarm.State));
    }

    private void Apply(long id, AlarmKind kind, bool raised) => list.Apply(id, new AlarmEvent(Noon, "line1", kind.Name, "", raised, kind.Priority, "Seen."), Noon);
}
