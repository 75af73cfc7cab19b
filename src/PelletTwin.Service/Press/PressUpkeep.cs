using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Press;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Alarms;
using PelletTwin.Storage.Press;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Service.Press;

/// <summary>Deletes old results, and clears the alarms of a press that has left the config.</summary>
internal sealed class PressUpkeep(PressBook presses, ServiceConfig config, LivePlant plant, Database database) : IHostedService, IRetained
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        var orphans = (from line in config.Plant.Lines
                       from open in database.Read(sql => AlarmTable.Open(sql, line.Id))
                       where open.Event.Alarm == AlarmKinds.PressDensityDrift.Name || open.Event.Alarm == AlarmKinds.PressFrictionDrift.Name
                       where presses.On(line).All(press => press.Definition.Name != open.Event.Signal)
                       select open.Event with { IsRaised = false, Message = "The configuration no longer has this alarm." }).ToList();
        return orphans is [] ? Task.CompletedTask : plant.SubmitAsync(batch => orphans.ForEach(orphan => batch.AddAlarm(orphan with { Time = batch.Now })), cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Strokes come as often as estimates, so they are kept as long. Their energy lives on in the summaries.</summary>
    public void DeleteBefore(Sql sql, DateTimeOffset time)
    {
        var retention = config.Storage.Retention;
        foreach (var line in config.Plant.Lines)
        {
            PressTable.DeleteBefore(sql, line.Id, PressKind.Test, time);
            PressTable.DeleteBefore(sql, line.Id, PressKind.Stroke, time + retention.Summaries - retention.Estimates);
        }
    }
}
