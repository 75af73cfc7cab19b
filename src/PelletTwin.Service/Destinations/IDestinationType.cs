using PelletTwin.Engine.Plants;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Storage;
using PelletTwin.Storage.Outbox;

namespace PelletTwin.Service.Destinations;

/// <summary>What a destination's <c>type</c> can name. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface IDestinationType
{
    string Name { get; }

    IDestinationSettings Read(string name, Setting section, PlantDefinition plant);
}

/// <summary>One entry under <c>destinations</c>.</summary>
internal interface IDestinationSettings
{
    Probe Probe { get; }

    /// <summary>Throws <see cref="Input.InputException"/> if this PC lacks a secret or certificate that it needs.</summary>
    void VerifyPrerequisites();

    /// <summary><paramref name="results"/> are the feeds of everything but the samples.</summary>
    IDestination Create(IReadOnlyList<IFeed> results, Database database, TimeProvider clock);
}
