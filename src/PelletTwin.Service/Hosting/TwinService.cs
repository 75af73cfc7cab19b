using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Hosting;

/// <summary>The live twin of one config: its store, lines, sources, destinations and web server.</summary>
internal sealed class TwinService : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ServiceConfig config;
    private bool isRunning;

    private TwinService(WebApplication app, ServiceConfig config) => (this.app, this.config, Plant) = (app, config, app.Services.GetRequiredService<LivePlant>());

    public LivePlant Plant { get; }

    public IServiceProvider Services => app.Services;

    /// <summary>Once started, this has the real port.</summary>
    public Uri Url => new(app.Urls.First());

    /// <summary>Opens the store and resumes each line. Nothing connects or listens until <see cref="StartAsync"/>.</summary>
    public static TwinService Open(ServiceConfig config, ServiceOptions options)
    {
        var app = NewBuilder(config, options).Build();
        try
        {
            var service = new TwinService(app, config);
            app.Urls.Add(config.Listen.GetLeftPart(UriPartial.Authority));
            app.UseRouting();
            config.Features.ToList().ForEach(feature => feature.Use(app));
            config.Features.ToList().ForEach(feature => feature.Map(app));
            return service;
        }
        catch
        {
            ((IDisposable)app).Dispose();
            throw;
        }
    }

    public async Task StartAsync(CancellationToken cancellation)
    {
        isRunning = true;
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception failure) when (failure.GetBaseException() is SocketException cause)
        {
            var reason = cause.SocketErrorCode == SocketError.AddressAlreadyInUse ? "another program already listens there" : cause.Message;
            throw new IOException($"cannot listen on {config.Listen.Authority}: {reason}. Give web.listen another address or port.", failure);
        }
    }

    /// <summary>Returns when cancelled or told to stop. Throws if a part of the service has failed for good.</summary>
    public async Task WaitForShutdownAsync(CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        await Task.WhenAny(Task.Delay(Timeout.Infinite, either.Token), Plant.Completion);
        var workers = Services.GetServices<IHostedService>().OfType<BackgroundService>().Select(worker => worker.ExecuteTask);
        await (workers.Prepend(Plant.Completion).FirstOrDefault(task => task is { IsFaulted: true }) ?? Task.CompletedTask);
    }

    /// <summary>Stops the sources, stores what they delivered, and checkpoints every line.</summary>
    public async ValueTask DisposeAsync()
    {
        if (isRunning)
        {
            isRunning = false;
            await app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await app.DisposeAsync();
    }

    // The empty builder takes no settings from the environment or the working folder: the config file says it all.
    private static WebApplicationBuilder NewBuilder(ServiceConfig config, ServiceOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(TwinService).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore();
        builder.Logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.None);
        options.Logging?.Invoke(builder.Logging);

        var services = builder.Services;
        services.AddRouting().AddSingleton<IHostLifetime, CallersLifetime>().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10));
        if (options.OwnsProcess)
        {
            services.AddWindowsService(windows => windows.ServiceName = "PelletTwin");

            // AddSystemd looks for its parent's name in /proc, which ProtectProc hides (dotnet/runtime#125368).
            if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 0 })
            {
                services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
            }
        }

        services.AddSingleton(config).AddSingleton(options).AddSingleton(TimeProvider.System);
        services.AddSingleton(_ => Database.Open(config.Storage.Directory, config.Features.Select(feature => feature.Schema).OfType<Schema>()));
        services.AddSingleton<History>().AddSingleton<LivePlant>();
        foreach (var feature in config.Features)
        {
            feature.AddServices(builder);
        }

        return builder;
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to whoever hosts the service.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
