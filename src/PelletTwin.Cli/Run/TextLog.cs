using Microsoft.Extensions.Logging;

namespace PelletTwin.Cli.Run;

/// <summary>A log of one line for each event, whatever its text holds.</summary>
internal sealed class TextLog(TextWriter output, TimeProvider clock) : ILoggerProvider, ILogger
{
    private readonly Lock gate = new();

    public void Write(LogLevel level, string message)
    {
        var label = level switch { >= LogLevel.Error => "error: ", LogLevel.Warning => "warning: ", _ => "" };
        lock (gate)
        {
            output.WriteLine($"{clock.GetUtcNow():yyyy-MM-ddTHH:mm:ss}Z {label}{string.Concat(message.Select(c => char.IsControl(c) ? ' ' : c))}");
        }
    }

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Write(logLevel, $"{formatter(state, exception)} {exception}".TrimEnd());

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose() => output.Flush();
}
