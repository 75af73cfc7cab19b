using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Access;
using PelletTwin.Service.Configuration;

namespace PelletTwin.Cli.Users;

internal sealed class UserCommand : ICliCommand
{
    private const string Roles = "viewer, operator or engineer";

    public IReadOnlyList<string> Examples =>
    [
        "pellettwin user add anna --role engineer --config plant.yaml",
        "pellettwin user add lims --role operator --no-password --config plant.yaml",
        "pellettwin user token lims --config plant.yaml",
    ];

    public Command Create()
    {
        var config = new Option<string>("--config") { Description = "The plant's config.", HelpName = "FILE", Required = true };
        var name = new Argument<string>("NAME") { Description = "The account's name." };
        var role = new Option<string>("--role") { Description = $"What it may do: {Roles}.", HelpName = "ROLE", Required = true };
        var noPassword = new Option<bool>("--no-password") { Description = "For a program that only uses an API token." };
        var revoke = new Option<bool>("--revoke") { Description = "End the token, and make no new one." };

        Command Sub(string word, string description, Func<ParseResult, AccountBook, string> act, params Option[] options)
        {
            var command = new Command(word, description) { config };
            Array.ForEach(options, command.Add);
            command.SetAction(parsed =>
            {
                var book = new AccountBook(ServiceConfig.Load(parsed.GetRequiredValue(config)).Feature<AccessFeature>().Web.AccountsFile);
                parsed.InvocationConfiguration.Output.WriteLine(act(parsed, book));
                return ExitCode.Done;
            });
            return command;
        }

        Command Named(string word, string description, Func<ParseResult, AccountBook, string, string> act, params Option[] options)
        {
            var command = Sub(word, description, (parsed, book) => act(parsed, book, parsed.GetRequiredValue(name)), options);
            command.Add(name);
            return command;
        }

        return new Command("user", "Manage the accounts of the screen and the API. A running twin follows at once.")
        {
            Named(
                "add",
                "Add an account. It asks for the password, or reads one line from a pipe.",
                (parsed, book, who) => book.Add(who, RoleNamed(parsed.GetRequiredValue(role)), parsed.GetValue(noPassword) ? null : PasswordPrompt.Read),
                role,
                noPassword),
            Sub("list", "List the accounts.", (_, book) => book.List()),
            Named("password", "Set a new password, which ends the account's sessions.", (_, book, who) => book.SetPassword(who, PasswordPrompt.Read)),
            Named("role", "Change what an account may do.", (parsed, book, who) => book.SetRole(who, RoleNamed(parsed.GetRequiredValue(role))), role),
            Named(
                "token",
                "Print a new API token, which replaces the account's old one. It cannot be shown again.",
                (parsed, book, who) => parsed.GetValue(revoke) ? book.RevokeToken(who) : book.NewToken(who),
                revoke),
            Named("remove", "Remove an account.", (_, book, who) => book.Remove(who)),
        };
    }

    private static Role RoleNamed(string name) =>
        Enum.GetValues<Role>().Where(role => role.ToKebabCase().Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found
            : throw new InputException($"'{name}' is not a role. Choose {Roles}.");
}
