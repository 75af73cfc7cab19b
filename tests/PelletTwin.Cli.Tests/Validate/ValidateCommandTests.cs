using System.Text.Json.Nodes;
using PelletTwin.Cli.Validate;
using PelletTwin.Studies.Validation;

namespace PelletTwin.Cli.Tests.Validate;

public sealed class ValidateCommandTests
{
    [Fact]
    public async Task No_published_value_fails()
    {
        var run = await CliRun.Of("validate", "--json");

        var cases = JsonNode.Parse(run.Output)!["cases"]!.AsArray();
        Assert.NotEmpty(cases);
        Assert.All(cases, one => Assert.NotEqual("fails", (string?)one!["status"]));
        Assert.Equal(ExitCode.Done, run.ExitCode);
    }

    [Fact]
    public void A_value_that_cannot_be_computed_fails_the_command()
    {
        using var output = new StringWriter();

        var code = ValidateCommand.Run([new Suite(new ValidationCase("A 2000, Table 1", "Flow (kg/s)", 1, double.NaN, 0.1))], asJson: true, output);

        var only = JsonNode.Parse(output.ToString())!["cases"]![0]!;
        Assert.Equal((ExitCode.Failed, "fails", null), (code, (string?)only["status"], only["computed"]));
    }

    [Fact]
    public void Piped_tables_are_plain_text_and_give_the_reason_for_a_difference()
    {
        using var output = new StringWriter();

        var code = ValidateCommand.Run([new Suite(new ValidationCase("[red]A\u001b[2J", "Flow (kg/s)", 1, 2, 0.1) { Reason = "A misprint." })], asJson: false, output);

        Assert.Equal(ExitCode.Done, code);
        Assert.Matches(@"(?s)\[red\]A.*differs \(1\).*\(1\) A misprint\.", output.ToString());
        Assert.DoesNotContain('\u001b', output.ToString());
    }

    private sealed class Suite(ValidationCase only) : IValidationSuite
    {
        public string Title => "Example";

        public IEnumerable<ValidationCase> Cases() => [only];
    }
}
