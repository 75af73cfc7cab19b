namespace PelletTwin.Testing;

/// <summary>A real server on a loopback port, which it keeps across restarts. It is down until <see cref="StartAsync"/>.</summary>
internal abstract class ServerFixture : IDisposable
{
    private ChildProcess? running;

    public int Port { get; } = FreePort.Next();

    public ChildProcess Process => running ?? throw new InvalidOperationException("The server is not running.");

    protected TempFolder Folder { get; } = new();

    public virtual async Task StartAsync()
    {
        running = Launch();
        await WaitUntilReadyAsync();
    }

    /// <summary>Kills the server.</summary>
    public void Stop()
    {
        running?.Dispose();
        running = null;
    }

    public Task RestartAsync()
    {
        Stop();
        return StartAsync();
    }

    public void Freeze() => Process.Freeze();

    public void Thaw() => Process.Thaw();

    public virtual void Dispose()
    {
        Stop();
        Folder.Dispose();
    }

    protected abstract ChildProcess Launch();

    protected virtual Task WaitUntilReadyAsync() => Process.WaitForPortAsync(Port);
}
