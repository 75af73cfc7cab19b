using System.Diagnostics;

namespace PelletTwin.Cli.Output;

/// <summary>Shows how far a long job is: as a bar on a terminal, and as a line now and then in a log. A quick job shows nothing.</summary>
internal sealed class ProgressLine(string job, TextWriter writer) : IDisposable
{
    private const int BarWidth = 30;

    private readonly bool isInteractive = Terminal.IsInteractive(writer);
    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private TimeSpan due = TimeSpan.FromSeconds(0.5);
    private int width;

    /// <summary>Takes the share that is done, from 0 to 1. It is cheap to call often.</summary>
    public void Show(double share)
    {
        if (elapsed.Elapsed < due)
        {
            return;
        }

        due = elapsed.Elapsed + TimeSpan.FromSeconds(isInteractive ? 0.2 : 5);
        share = Math.Clamp(share, 0, 1);
        var left = share > 0.02 && elapsed.Elapsed.TotalSeconds > 2 ? $", about {Math.Ceiling(elapsed.Elapsed.TotalSeconds * (1 - share) / share):0} s left" : "";
        if (isInteractive)
        {
            var line = $"{job} [{new string('#', (int)(share * BarWidth)),-BarWidth}] {100 * share:0} %{left}";
            writer.Write('\r' + line.PadRight(width));
            width = line.Length;
        }
        else
        {
            writer.WriteLine($"{job}: {100 * share:0} %{left}");
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            writer.Write($"\r{new string(' ', width)}\r");
        }
    }
}
