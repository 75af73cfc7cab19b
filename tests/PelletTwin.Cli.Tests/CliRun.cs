namespace PelletTwin.Cli.Tests;

/// <summary>The outcome of one <c>pellettwin</c> command, run in this process.</summary>
internal sealed record CliRun(int ExitCode, string Output, string Error)
{
    /// <summary>The built program, for tests that need a process of its own.</summary>
    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "pellettwin.exe" : "pellettwin");

    public static async Task<CliRun> Of(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var code = await CommandLine.RunAsync(args, output, error, TestContext.Current.CancellationToken);
        return new CliRun(code, output.ToString(), error.ToString());
    }
}
