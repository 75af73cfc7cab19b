using PelletTwin.Cli.Output;
using PelletTwin.Input;
using Spectre.Console;

namespace PelletTwin.Cli.Users;

/// <summary>A password never travels on the command line, where other users and the shell's history would see it.</summary>
internal static class PasswordPrompt
{
    public static string Read()
    {
        if (Console.IsInputRedirected)
        {
            return Console.In.ReadLine() ?? throw new InputException("no password came on standard input. Pipe one in, or use --no-password for a program's account.");
        }

        var console = Terminal.On(Console.Error);
        string Ask(string question) => console.Prompt(new TextPrompt<string>(question).Secret(mask: null));

        var password = console.Profile.Capabilities.Interactive ? Ask("Password:") : throw new InputException("there is no terminal to ask for the password on. Pipe it in.");
        return password == Ask("Again:") ? password : throw new InputException("the two passwords differ. Nothing was changed.");
    }
}
