using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.OpcUa.Bridge;

/// <summary>The child process that speaks OPC UA. One that has died, or left a request unanswered, is not used again.</summary>
internal sealed class BridgeProcess : IAsyncDisposable
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(2);
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly Process process = BridgeProgram.Start();
    private readonly ConcurrentDictionary<int, TaskCompletionSource<BridgeMessage>> unanswered = [];
    private readonly TimeProvider clock;
    private readonly Task reading;
    private string lastError = "";
    private int lastId;

    private BridgeProcess(TimeProvider clock)
    {
        this.clock = clock;
        process.ErrorDataReceived += (_, line) => lastError = line.Data?.Contains("Error", StringComparison.Ordinal) is true ? line.Data : lastError;
        process.BeginErrorReadLine();
        reading = Task.Run(ReadAsync);
    }

    public int ProcessId => process.Id;

    public bool IsSound => !reading.IsCompleted && unanswered.IsEmpty;

    /// <summary>Told of changed values and of a lost session, on the thread that reads. It must not block.</summary>
    public Action<BridgeMessage>? OnNotice { get; set; }

    /// <summary>Returns once Node.js has loaded, so that a slow PC is not taken for a slow server.</summary>
    public static async Task<BridgeProcess> StartAsync(TimeProvider clock, CancellationToken cancellation)
    {
        var bridge = new BridgeProcess(clock);
        try
        {
            await bridge.AskAsync<bool>("ping", new { }, cancellation).WaitAsync(LongestStart, clock, cancellation);
            return bridge;
        }
        catch (Exception failure)
        {
            await bridge.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            throw failure as LinkException ?? new LinkException("Node.js did not start the OPC UA bridge in time. Check that this PC has memory to spare.", failure);
        }
    }

    /// <summary>Throws <see cref="OpcUaRefusal"/> if the answer is no, and <see cref="LinkException"/> if the bridge has ended.</summary>
    public async Task<T> AskAsync<T>(string operation, object arguments, CancellationToken cancellation)
    {
        var id = ++lastId;
        var answer = unanswered[id] = new TaskCompletionSource<BridgeMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        var request = JsonSerializer.SerializeToNode(arguments, Json)!;
        (request["id"], request["op"]) = (id, operation);

        // A failed write means that the process has ended, which the reader reports better.
        await process.StandardInput.WriteLineAsync(request.ToJsonString().AsMemory(), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (await Task.WhenAny(answer.Task, reading).WaitAsync(cancellation) == reading)
        {
            throw new LinkException($"the OPC UA bridge has ended, and will be started again. {lastError}");
        }

        var message = await answer.Task;
        return message.Error is { } error ? throw new OpcUaRefusal(error) : message.Result.Deserialize<T>(Json)!;
    }

    /// <summary>Gives the session back to the server, if it answers soon.</summary>
    public async Task CloseSessionAsync()
    {
        OnNotice = null;
        Task closing = AskAsync<bool>("close", new { }, CancellationToken.None).WaitAsync(LongestFarewell, clock);
        await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        await reading.WaitAsync(LongestFarewell, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        process.Dispose();
    }

    private async Task ReadAsync()
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            var message = JsonSerializer.Deserialize<BridgeMessage>(line, Json)!;
            if (message.Id is not { } id)
            {
                OnNotice?.Invoke(message with { Received = clock.GetUtcNow() });
            }
            else if (unanswered.TryRemove(id, out var answer))
            {
                answer.SetResult(message);
            }
        }

        await process.WaitForExitAsync();
    }
}
