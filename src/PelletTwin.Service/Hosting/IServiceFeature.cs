using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Storage;

namespace PelletTwin.Service.Hosting;

/// <summary>A part of the service with its own settings, tables and routes. Implementations are found by <see cref="Input.Catalog"/>, anew for each config.</summary>
internal interface IServiceFeature
{
    /// <summary>Each stage takes the features in this order.</summary>
    int Order => 0;

    Schema? Schema => null;

    IEnumerable<Probe> Probes => [];

    /// <summary>Reads its keys. Every command calls this, so it opens no connection and reveals no secret.</summary>
    void Read(Setting root, ServiceConfig config)
    {
    }

    void AddServices(WebApplicationBuilder builder)
    {
    }

    /// <summary>Adds middleware, which runs after routing.</summary>
    void Use(WebApplication app)
    {
    }

    void Map(WebApplication app)
    {
    }
}
