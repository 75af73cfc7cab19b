using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PelletTwin.Testing;

/// <summary>A program that a test starts, freezes and ends. It is killed when disposed.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = [];

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += Record;
        process.ErrorDataReceived += Record;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output and error so far.</summary>
    public string Output => string.Join('\n', lines);

    /// <summary>Sends a signal, named as for <c>kill</c>, to a process that the test started.</summary>
    public static void Signal(int processId, string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {processId}"]);
        kill.WaitForExit();
    }

    public void WriteLine(string line) => process.StandardInput.WriteLine(line);

    public Task WaitForOutputAsync(string text) => WaitForAsync(() => Task.FromResult(Output.Contains(text, StringComparison.Ordinal)), $"'{text}'");

    public Task WaitForPortAsync(int port) => WaitForAsync(() => AcceptsAsync(port), $"port {port}");

    public async Task<int> WaitForExitAsync()
    {
        await Eventually.True(() => HasExited, () => Output);
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    /// <summary>SIGSTOP: its sockets stay open and nothing answers.</summary>
    public void Freeze() => Signal(Id, "STOP");

    public void Thaw() => Signal(Id, "CONT");

    /// <summary>SIGTERM. Returns the exit code.</summary>
    public Task<int> StopAsync()
    {
        Signal(Id, "TERM");
        return WaitForExitAsync();
    }

    /// <summary>SIGKILL, for it and its children.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static async Task<bool> AcceptsAsync(int port)
    {
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private async Task WaitForAsync(Func<Task<bool>> condition, string what)
    {
        await Eventually.True(async () => HasExited || await condition(), () => $"Waiting for {what}. Output:\n{Output}");
        if (HasExited)
        {
            await process.WaitForExitAsync();
            if (!await condition())
            {
                throw new InvalidOperationException($"{process.StartInfo.FileName} ended with code {process.ExitCode} before {what}. Output:\n{Output}");
            }
        }
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is { } text)
        {
            lines.Enqueue(text);
        }
    }
}
