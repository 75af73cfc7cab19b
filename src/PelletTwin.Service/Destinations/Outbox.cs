using PelletTwin.Service.Health;
using PelletTwin.Storage;
using PelletTwin.Storage.Outbox;

namespace PelletTwin.Service.Destinations;

/// <summary>Runs a courier for each destination, so that one that is down holds up no other.</summary>
internal sealed class Outbox(IEnumerable<IDestination> destinations, Database database, TimeProvider clock, ILogger<Outbox> log) : BackgroundService
{
    private readonly List<Courier> couriers = [.. destinations.Select(destination => new Courier(destination, database, clock, log))];

    public IReadOnlyList<HealthItem> Check() => couriers.ConvertAll(courier => courier.Check());

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(couriers.Select(courier => Task.Run(() => courier.RunAsync(stoppingToken), CancellationToken.None)));
}
