using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Tests.Sources;

/// <summary>A source read from YAML and running into a sink that records everything.</summary>
internal sealed class RunningSource : IReadingSink, ILogger, IAsyncDisposable
{
    private readonly TempFolder folder;
    private readonly CancellationTokenSource stop = new();
    private Task running = Task.CompletedTask;

    /// <summary>The section and each signal are the insides of a YAML flow mapping. A signal with <c>text: true</c> takes whole payloads.</summary>
    public RunningSource(string section, params string[] signals)
    {
        var root = SettingsFile.Parse($"sources:\n  plant: {{ {section} }}\nsignals: [{string.Concat(signals.Select(signal => $"\n  {{ {signal} }},"))} ]", "plant.yaml");
        var set = SourceSet.Read(root.Required("sources"));
        Source = set.All[0];
        Signals = [.. root.Required("signals").Items().Select(signal => (signal.Optional("text") is null ? set.Subscribe(signal) : set.SubscribeText(signal))!)];
        root.RejectUnknownKeys();
        folder = new TempFolder();
        Context = new SourceContext(folder.Root, TimeProvider.System) { Log = this };
    }

    public ISource Source { get; }

    public SourceStatus Status => Source.Status;

    public IReadOnlyList<Subscription> Signals { get; }

    public SourceContext Context { get; set; }

    public ConcurrentQueue<Delivery> Deliveries { get; } = [];

    /// <summary>Deliveries wait for this before they are taken.</summary>
    public Task HasRoom { get; set; } = Task.CompletedTask;

    /// <summary>Deliveries are durable when this completes.</summary>
    public Task Commit { get; set; } = Task.CompletedTask;

    public RunningSource Start()
    {
        running = Source.RunAsync(this, Context, stop.Token);
        return this;
    }

    public List<Reading> ReadingsOf(int signal) => [.. Deliveries.SelectMany(delivery => delivery.Readings).Where(reading => reading.Subscription == Signals[signal])];

    public List<double> GoodValues(int signal) => [.. ReadingsOf(signal).Where(reading => reading.Quality == Quality.Good).Select(reading => reading.Value)];

    public Task Until(Func<bool> condition, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string text = "") =>
        Eventually.True(condition, () => $"{Status}\n{string.Join('\n', Status.AddressProblems)}\n{string.Join('\n', Deliveries.SelectMany(delivery => delivery.Readings).TakeLast(10))}", text);

    public Task UntilConnected() => Until(() => Status.IsConnected);

    public Task UntilValue(int signal, double value) => Until(() => GoodValues(signal).Contains(value));

    public async Task<string> ProblemAsync()
    {
        string? problem = null;
        await Until(() => (problem = Status.Problem) is not null);
        return problem!;
    }

    public async Task<string> ProblemOfAsync(int signal)
    {
        string? problem = null;
        await Until(() => Status.AddressProblems.TryGetValue(Signals[signal], out problem));
        return problem!;
    }

    public async ValueTask<Task> WriteAsync(Delivery delivery, CancellationToken cancellation)
    {
        await HasRoom.WaitAsync(cancellation);
        var commit = Commit;
        Deliveries.Enqueue(delivery);
        return commit;
    }

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        TestContext.Current.TestOutputHelper?.WriteLine($"{DateTimeOffset.UtcNow:mm:ss.f} {formatter(state, exception)}");

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public async Task StopAsync()
    {
        await stop.CancelAsync();
        await running;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        stop.Dispose();
        folder.Dispose();
    }
}
