using System.CommandLine;
using System.CommandLine.Parsing;
using PelletTwin.Input;

namespace PelletTwin.Cli.Tests;

public sealed class HelpTests
{
    public static TheoryData<string> Commands => [.. Catalog.Of<ICliCommand>().Select(definition => definition.Create().Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_describes_every_option_and_ends_with_examples_that_parse(string name)
    {
        var command = Catalog.Of<ICliCommand>().Select(definition => definition.Create()).Single(each => each.Name == name);

        var help = await CliRun.Of(name, "--help");

        Assert.All(command.Options.Concat<Symbol>(command.Arguments).Concat(command.Subcommands), symbol => Assert.False(string.IsNullOrEmpty(symbol.Description), symbol.Name));
        var examples = help.Output.Split("Examples:")[1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(command.Parse([.. CommandLineParser.SplitCommandLine(example.Split(" > ")[0]).Skip(2)]).Errors));
    }

    [Fact]
    public async Task A_subcommand_shows_its_own_example() => Assert.EndsWith("pellettwin simulate mqtt --url mqtt://127.0.0.1:1883", (await CliRun.Of("simulate", "mqtt", "--help")).Output.TrimEnd());

    [Fact]
    public async Task The_version_is_the_programs_own()
    {
        using var run = new ChildProcess(CliRun.Executable, ["--version"]);

        Assert.Equal(0, await run.WaitForExitAsync());
        Assert.StartsWith(typeof(CommandLine).Assembly.GetName().Version!.ToString(3), run.Output);
    }
}
