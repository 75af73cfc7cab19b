using System.Diagnostics;
using PelletTwin.Testing;

namespace PelletTwin.Benchmarks.Commands;

/// <summary>Times <c>replay</c> and <c>calibrate</c> as a user runs them, on simulated recordings of 13 signals every 10 s.</summary>
internal static class WholeCommands
{
    public static void Run(TextWriter output)
    {
        using var folder = new TempFolder();
        string[] Recording(int days)
        {
            var path = folder.Path($"{days}");
            Measure(["simulate", "record", "--days", $"{days}", "--events", "normal", "--out", path]);
            return [Path.Combine(path, "signals.csv"), "--lab", Path.Combine(path, "lab.csv"), "--config", Path.Combine(path, "plant.yaml")];
        }

        Cost Show(string name, string[] arguments)
        {
            var cost = Measure(arguments);
            output.WriteLine($"{name,-20} {cost.Seconds,7:F1} s {cost.ProcessorSeconds,7:F1} s of processor {cost.Megabytes,5:F0} MB");
            return cost;
        }

        var (week, calibration) = (Recording(7), folder.Path("calibration.json"));
        var fit = Show("calibrate 7 days", ["calibrate", .. week, "--out", calibration]);
        Cost Replay(string name, string[] recording) => Show(name, ["replay", .. recording, "--calibration", calibration, "--out", folder.Path("out")]);
        var (once, month, year) = (Replay("replay 7 days", week), Replay("replay 30 days", Recording(30)), Replay("replay 300 days", Recording(300)));
        output.WriteLine($"Calibration costs {fit.Seconds / once.Seconds:F1} replays of its week, or {fit.ProcessorSeconds / once.ProcessorSeconds:F1} in processor time.");
        output.WriteLine($"300 days take {year.Seconds / month.Seconds:F2} times as long as 30 days, and {year.Megabytes / month.Megabytes:F2} times the memory.");
    }

    private static Cost Measure(string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "pellettwin.exe" : "pellettwin"), arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        var (clock, peak, processor) = (Stopwatch.StartNew(), 0L, TimeSpan.Zero);
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        process.BeginOutputReadLine();
        try
        {
            // Neither can be read once the process has ended.
            for (; !process.WaitForExit(20); process.Refresh())
            {
                (peak, processor) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            process.WaitForExit();
        }

        return process.ExitCode == 0 ? new(clock.Elapsed.TotalSeconds, processor.TotalSeconds, peak / 1e6) : throw new InvalidOperationException(errors.Result);
    }

    private sealed record Cost(double Seconds, double ProcessorSeconds, double Megabytes);
}
