using Microsoft.Playwright;
using PelletTwin.Engine.Alarms;
using PelletTwin.Service.Tests.Api;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Cli.Tests.Screen;

/// <summary>Opens every page at both sizes. With PELLETTWIN_SCREENSHOTS naming a folder, it saves a picture of each.</summary>
public sealed class EveryPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string ChartsFit = "[...document.querySelectorAll('.chart')].map(box => [box, box.querySelector('svg')])"
        + ".every(([box, plot]) => Math.abs(plot.clientWidth - box.clientWidth) + Math.abs(plot.clientHeight - box.clientHeight) < 3)";

    private static readonly (string Name, int Width, int Height)[] Sizes = [("monitor", 1920, 1080), ("tablet", 1024, 768)];

    [Fact]
    public async Task A_line_fits_the_screen_when_empty_normal_alarmed_stopped_and_old()
    {
        await using var served = await new ServedPlant(events: PlantEvent.At(ServedPlant.Start.AddHours(12.5), EventKind.Stop)).StartAsync();
        await VisitAsync(served, "empty", "Waiting for data");
        await served.RunAsync(TimeSpan.FromHours(12));
        await VisitAsync(served, "normal", "target");
        await served.RaiseAsync("dryer-overtemperature", AlarmPriority.Critical, "The outlet gas is at 131 degC, above 120 degC. Check the feed.", "dryer.outlet-temperature");
        await served.RaiseAsync("mill-energy-high", AlarmPriority.Low, "The mill takes 14 % more than expected. Check the hammers and the screen.", "mill.current");
        await VisitAsync(served, "alarmed", "Dryer overtemperature");
        await served.RunAsync(TimeSpan.FromMinutes(80));
        await VisitAsync(served, "stopped", "Stopped");
        served.Clock.Advance(TimeSpan.FromHours(1));
        await VisitAsync(served, "old", "data");
    }

    private async Task VisitAsync(ServedPlant served, string state, string words)
    {
        await using var tab = await chromium.OpenAsync(served.Url);
        await tab.SettleAsync();
        Assert.Contains(words, await tab.Page.InnerTextAsync("main"), StringComparison.Ordinal);
        foreach (var path in await tab.Page.Locator("nav a").EvaluateAllAsync<string[]>("links => links.map(link => link.pathname)"))
        {
            await tab.GoAsync(path);
            await LookAsync(tab, $"{state}-{(path == "/" ? "overview" : path[1..])}");
            if (path == "/energy")
            {
                await tab.Page.GetByText("Shift report").ClickAsync();
                await tab.Expect(".report").ToBeVisibleAsync();
                await LookAsync(tab, $"{state}-report");
            }
        }

        Assert.Empty(tab.Faults);
    }

    private static async Task LookAsync(Tab tab, string name)
    {
        await tab.SettleAsync();
        await Assertions.Expect(tab.Page.Locator(".problem")).ToHaveCountAsync(0);
        foreach (var (size, width, height) in Sizes)
        {
            await tab.Page.SetViewportSizeAsync(width, height);
            await tab.Expect("html").ToHaveJSPropertyAsync("scrollWidth", width);
            await Eventually.True(() => tab.Page.EvaluateAsync<bool>(ChartsFit), () => $"{name}, {size}");
            if (Environment.GetEnvironmentVariable("PELLETTWIN_SCREENSHOTS") is { } folder)
            {
                await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{size}.png"), FullPage = true });
            }
        }
    }
}
