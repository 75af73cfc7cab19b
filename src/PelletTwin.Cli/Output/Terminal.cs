using System.Text.RegularExpressions;
using Spectre.Console;

namespace PelletTwin.Cli.Output;

/// <summary>A command's output as a console: in colour on a terminal, and plain text in a pipe or a file.</summary>
internal static partial class Terminal
{
    private const int PipedWidth = 160;

    public static bool IsInteractive(TextWriter writer) =>
        (ReferenceEquals(writer, Console.Out) && !Console.IsOutputRedirected) || (ReferenceEquals(writer, Console.Error) && !Console.IsErrorRedirected);

    public static IAnsiConsole On(TextWriter writer)
    {
        var interactive = IsInteractive(writer);
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = interactive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = interactive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = interactive ? InteractionSupport.Detect : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!interactive || console.Profile.Width < 20)
        {
            console.Profile.Width = PipedWidth;
            console.Profile.Capabilities.Unicode = true;
        }

        return console;
    }

    /// <summary>Text that is neither markup nor a command to the terminal, whatever it holds.</summary>
    public static Text Plain(string text, Style? style = null) => new(ControlCharacters().Replace(text, " "), style);

    [GeneratedRegex(@"[\p{Cc}-[\n]]")]
    private static partial Regex ControlCharacters();
}
