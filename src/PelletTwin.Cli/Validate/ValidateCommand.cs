using System.CommandLine;
using PelletTwin.Cli.Output;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Reports;
using PelletTwin.Studies.Validation;

namespace PelletTwin.Cli.Validate;

/// <summary>Computes every published value afresh, and prints the two side by side.</summary>
internal sealed class ValidateCommand : ICliCommand
{
    public IReadOnlyList<string> Examples => ["pellettwin validate", "pellettwin validate --json"];

    public Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print JSON instead of tables." };
        var command = new Command("validate", "Compare the models with the values published in their sources.") { json };
        command.SetAction(parsed => Run(Catalog.Of<IValidationSuite>(), parsed.GetValue(json), parsed.InvocationConfiguration.Output));
        return command;
    }

    public static int Run(IReadOnlyList<IValidationSuite> suites, bool asJson, TextWriter output)
    {
        var results = suites.Select(suite => (suite.Title, Cases: suite.Cases().ToList())).ToList();
        var all = results.SelectMany(result => result.Cases).ToList();
        if (asJson)
        {
            var cases = results.SelectMany(result => result.Cases.Select(one =>
                new { Model = result.Title, one.Source, one.Quantity, one.Published, one.Computed, one.Tolerance, one.Status, Reason = ReasonFor(one) }));
            JsonOutput.Write(new { Cases = cases }, output);
        }
        else
        {
            TerminalReport.Write(new Report("Published values beside ours", [.. results.SelectMany(result => Describe(result.Title, result.Cases)), .. Summarise(all)]), output);
        }

        return all.Exists(one => one.Status == ValidationStatus.Fails) ? ExitCode.Failed : ExitCode.Done;
    }

    private static string? ReasonFor(ValidationCase one) => one.Status == ValidationStatus.Differs ? one.Reason : null;

    private static IEnumerable<ReportBlock> Describe(string title, List<ValidationCase> cases)
    {
        var reasons = cases.Select(ReasonFor).OfType<string>().Distinct().ToList();
        string Status(ValidationCase one) => one.Status.ToKebabCase() + (ReasonFor(one) is { } reason ? $" ({reasons.IndexOf(reason) + 1})" : "");
        yield return new Table(
            title,
            ["Source", "Quantity", "Published", "Computed", "Tolerance", "Status"],
            [.. cases.Select(one => new object?[] { one.Source, one.Quantity, one.Published, one.Computed, one.Tolerance, Status(one) })]);
        if (reasons.Count > 0)
        {
            yield return new Paragraph(string.Join('\n', reasons.Select((reason, i) => $"({i + 1}) {reason}")));
        }
    }

    private static ReportBlock[] Summarise(List<ValidationCase> all)
    {
        int Count(ValidationStatus status) => all.Count(one => one.Status == status);
        return
        [
            new Lead($"Of {all.Count} values, {Count(ValidationStatus.Agrees)} agree, {Count(ValidationStatus.Fitted)} were fitted, " +
                $"{Count(ValidationStatus.Differs)} differ for a stated reason, and {Count(ValidationStatus.Fails)} fail."),
            new Paragraph("A fitted value was used to set a parameter, so matching it is no evidence for the model."),
        ];
    }
}
