using System.CommandLine;
using System.CommandLine.Help;
using PelletTwin.Input;

namespace PelletTwin.Cli;

/// <summary>Parses the arguments, runs the command, and turns every failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private static readonly TimeSpan TimeToShutDown = TimeSpan.FromSeconds(30);

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var root = new RootCommand("A digital twin and soft sensor for biomass pellet plants.");
        var examples = new Dictionary<Command, IReadOnlyList<string>> { [root] = ["pellettwin demo", "pellettwin init", "pellettwin replay --help"] };
        foreach (var definition in Catalog.Of<ICliCommand>())
        {
            var command = definition.Create();
            root.Subcommands.Add(command);
            examples[command] = definition.Examples;
            foreach (var subcommand in command.Subcommands)
            {
                examples[subcommand] = [.. definition.Examples.Where(example => example.StartsWith($"pellettwin {command.Name} {subcommand.Name}", StringComparison.Ordinal))];
            }
        }

        var parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            await ReportUsageAsync(parsed, error);
            return ExitCode.BadInput;
        }

        var invocation = new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToShutDown };
        try
        {
            var code = await parsed.InvokeAsync(invocation, cancellation);
            if (parsed.Action is HelpAction && examples.TryGetValue(parsed.CommandResult.Command, out var lines) && lines.Count > 0)
            {
                await output.WriteLineAsync(string.Join(Environment.NewLine + "  ", lines.Prepend("Examples:")));
            }

            return code;
        }
        catch (Exception failure)
        {
            return await ReportAsync(failure is AggregateException { InnerException: { } first } ? first : failure, error);
        }
    }

    private static async Task ReportUsageAsync(ParseResult parsed, TextWriter error)
    {
        var command = parsed.CommandResult.Command;
        foreach (var problem in parsed.Errors)
        {
            await error.WriteLineAsync($"error: {problem.Message}");
        }

        var names = command.Subcommands.Select(sub => sub.Name).Concat(command.Options.Select(option => option.Name));
        if (parsed.UnmatchedTokens is [var token, ..] && Spelling.Nearest(token, names) is { } nearest)
        {
            await error.WriteLineAsync($"Did you mean '{nearest}'?");
        }

        await error.WriteLineAsync($"See 'pellettwin {(command is RootCommand ? "" : command.Name + " ")}--help'.");
    }

    private static async Task<int> ReportAsync(Exception failure, TextWriter error)
    {
        var (code, message) = failure switch
        {
            InputException or FileNotFoundException or DirectoryNotFoundException => (ExitCode.BadInput, failure.Message),
            IOException or UnauthorizedAccessException => (ExitCode.Failed, failure.Message),
            OperationCanceledException => (ExitCode.Failed, "stopped before it was done."),
            _ when Environment.GetEnvironmentVariable("PELLETTWIN_DEBUG") is "1" => (ExitCode.Failed, failure.ToString()),
            _ => (ExitCode.Failed, $"an unexpected fault: {failure.Message} Run again with PELLETTWIN_DEBUG=1 for details to report."),
        };
        await error.WriteLineAsync($"error: {message}");
        return code;
    }
}
