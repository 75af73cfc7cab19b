using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace PelletTwin.Cli.Tests.Screen;

/// <summary>The system's Chromium, started once for a test class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public async ValueTask InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Environment.GetEnvironmentVariable("PELLETTWIN_CHROMIUM") ?? "/usr/bin/chromium" });
        Assertions.SetDefaultExpectTimeout(Tab.PatienceMs);
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    internal async Task<Tab> OpenAsync(Uri site)
    {
        var tab = new Tab(await browser!.NewPageAsync(new() { BaseURL = site.ToString(), ViewportSize = new() { Width = 1920, Height = 1080 } }), site);
        await tab.Page.GotoAsync("/");
        return tab;
    }
}

/// <summary>A browser tab that notes every console error, and every request that is not to its own site.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int PatienceMs = 120_000;

    public Tab(IPage page, Uri site)
    {
        Page = page;
        page.SetDefaultTimeout(PatienceMs);
        page.Console += (_, message) => NoteIf(message.Type == "error", message.Text);
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Request += (_, request) => NoteIf(new Uri(request.Url).Authority != site.Authority, $"A request to {request.Url}");
        page.WebSocket += (_, socket) => NoteIf(new Uri(socket.Url).Authority != site.Authority, $"A connection to {socket.Url}");
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = [];

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector).First);

    public Task PressAsync(string button, string within = "main") => Page.Locator(within).GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public async Task GoAsync(string path)
    {
        await Page.ClickAsync($"nav a[href^='{path}'] >> nth=0");
        await Expect("nav a[aria-current]").ToHaveAttributeAsync("href", new System.Text.RegularExpressions.Regex($@"^{path}(\?|$)"));
    }

    /// <summary>Until the page is live and each of its charts is drawn.</summary>
    public Task SettleAsync() =>
        Page.WaitForSelectorAsync(".screen:not([inert]) main:not(:has(.chart:empty)):not(:has(.chart > div:empty))", new() { State = WaitForSelectorState.Attached });

    public async ValueTask DisposeAsync() => await Page.CloseAsync();

    private void NoteIf(bool isFault, string what)
    {
        if (isFault)
        {
            Faults.Enqueue(what);
        }
    }
}
