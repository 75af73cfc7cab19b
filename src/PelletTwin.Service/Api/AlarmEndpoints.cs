using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PelletTwin.Engine.Alarms;
using PelletTwin.Service.Access;
using PelletTwin.Service.Alarms;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Api;

internal static class AlarmEndpoints
{
    private const int MostInHistory = 100_000;

    public static void Map(RouteGroupBuilder api)
    {
        var alarms = api.MapGroup("").WithTags("Alarms");
        alarms.MapGet("/alarms", List).WithSummary("The alarms that are open, unacknowledged, shelved or suppressed, most urgent first.");
        alarms.MapGet("/alarms/history", History).WithSummary("What happened and who did what, newest first (by default in the last 30 days).");
        alarms.MapGet("/alarms/history.csv", Export).Produces<string>(contentType: CsvDownload.ContentType).WithSummary("The same as CSV.");
        alarms.MapPost("/alarms/{id:long}/acknowledge", (long id, Remark? remark, HttpContext context, AlarmDesk desk) =>
            Done(() => desk.Acknowledge(id, AccessGate.CallerOf(context), remark?.Comment))).WithSummary("Acknowledge an alarm. Needs an operator.");
        alarms.MapPost("/alarms/{id:long}/shelve", (long id, Shelving shelving, HttpContext context, AlarmDesk desk) =>
            Done(() => desk.Shelve(id, AccessGate.CallerOf(context), shelving.Minutes, shelving.Reason)))
            .WithSummary("Shelve an alarm. Needs an operator, or an engineer for a critical alarm or more than 12 hours.");
        alarms.MapPost("/alarms/{id:long}/unshelve", (long id, HttpContext context, AlarmDesk desk) =>
            Done(() => desk.Unshelve(id, AccessGate.CallerOf(context)))).WithSummary("End an alarm's shelving early. Needs an operator.");
        alarms.MapPost("/notifiers/{name}/test", SendTestAsync).WithSummary("Send a test message now. Needs an engineer.");
    }

    private static NoContent Done(Action action)
    {
        action();
        return TypedResults.NoContent();
    }

    private static IEnumerable<AlarmInfo> List(string? line, LivePlant plant, AlarmDesk desk)
    {
        var only = LineId(plant, line);
        return desk.Alarms.Where(alarm => only is null || alarm.Raised.Line == only).Select(AlarmInfo.Of);
    }

    private static IReadOnlyList<AlarmLogEntry> History(string? line, [AsParameters] PeriodQuery period, LivePlant plant, AlarmDesk desk, int limit = 1000)
    {
        var (from, to) = period.Resolve(plant, TimeSpan.FromDays(30));
        return desk.History(LineId(plant, line), from, to, limit.Within("limit", 1, MostInHistory));
    }

    private static IResult Export(string? line, [AsParameters] PeriodQuery period, LivePlant plant, AlarmDesk desk, CancellationToken cancellation) => CsvDownload.Of(
        "alarm-history.csv",
        ["time", "line", "alarm", "signal", "priority", "action", "by", "text"],
        History(line, period, plant, desk, MostInHistory).Select(entry =>
            new object?[] { entry.Time, entry.Line, entry.Alarm, entry.Signal, entry.Priority, entry.Action, entry.By, entry.Text }),
        cancellation);

    private static async Task<NoContent> SendTestAsync(string name, HttpContext context, AlarmDesk desk)
    {
        await desk.SendTestAsync(name, AccessGate.CallerOf(context), context.RequestAborted);
        return TypedResults.NoContent();
    }

    private static string? LineId(LivePlant plant, string? line) => line is null ? null : plant.Line(line).Definition.Id;

    private sealed record Remark(string? Comment = null);

    private sealed record Shelving(double Minutes, string Reason);

    [Description("`id` names this occurrence: an alarm that is raised again gets a new one.")]
    private sealed record AlarmInfo(
        long Id, string Line, string Alarm, string Signal, AlarmPriority Priority, AlarmState State, string Message,
        DateTimeOffset Raised, DateTimeOffset? Cleared, Acknowledgement? Acknowledged, Shelf? Shelved)
    {
        public static AlarmInfo Of(ListedAlarm alarm) => new(
            alarm.Id, alarm.Raised.Line, alarm.Raised.Alarm, alarm.Raised.Signal, alarm.Raised.Priority, alarm.State, alarm.Raised.Message,
            alarm.Raised.Time, alarm.Cleared, alarm.Acknowledgement, alarm.Shelf);
    }
}
