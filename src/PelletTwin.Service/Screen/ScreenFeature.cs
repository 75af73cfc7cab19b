using PelletTwin.Input.Settings;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Service.Screen;

/// <summary>The operator's screen, and the <c>units</c> key.</summary>
internal sealed class ScreenFeature : IServiceFeature
{
    private UnitSystem units;

    public void Read(Setting root, ServiceConfig config) => units = root.Optional("units")?.Choice<UnitSystem>() ?? UnitSystem.Si;

    public void AddServices(WebApplicationBuilder builder)
    {
        // A page that has lost its connection loads afresh, so nothing is kept for it.
        builder.Services.AddRazorComponents().AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 0);
        builder.Services.AddSingleton(new DisplayUnits(units));
        foreach (var tab in ScreenTab.Standard)
        {
            builder.Services.AddSingleton(tab);
        }
    }

    public void Map(WebApplication app)
    {
        EmbeddedAssets.Map(app);

        // RequestGuard refuses other sites' requests, so there is no need of antiforgery tokens.
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'").DisableAntiforgery();
    }
}
