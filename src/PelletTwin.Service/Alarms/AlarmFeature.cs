using PelletTwin.Input.Settings;
using PelletTwin.Service.Access;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;
using PelletTwin.Storage;
using PelletTwin.Storage.Outbox;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Service.Alarms;

/// <summary>Alarm handling and notification: the <c>alarm-handling</c> and <c>notifiers</c> sections.</summary>
internal sealed class AlarmFeature : IServiceFeature
{
    private Suppression suppression = null!;
    private AlarmDispatcher dispatcher = null!;

    public Schema? Schema => AlarmTables.Schema;

    public void Read(Setting root, ServiceConfig config)
    {
        var routes = (root.Optional("notifiers")?.Entries() ?? []).Select(entry => NotifierRoute.Read(entry.Key, entry.Value, config.Plant));
        suppression = Suppression.Read(root);
        dispatcher = new AlarmDispatcher(config.Plant, [.. routes], config.Feature<AccessFeature>().Web.PublicUrl);
    }

    public void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(suppression).AddSingleton(dispatcher).AddSingleton<AlarmDesk>().AddSingleton<IRetained, AlarmTables>().AddHostedService<AlarmWatch>();
        foreach (var route in dispatcher.Routes)
        {
            route.Notifier.VerifyPrerequisites();
            builder.Services.AddSingleton<IDestination>(services => new NotifierDestination(route, services.GetRequiredService<TimeProvider>()));
        }
    }
}
