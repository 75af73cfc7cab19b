using System.CommandLine;
using PelletTwin.Cli.Output;
using PelletTwin.Input;
using PelletTwin.Reports;
using PelletTwin.Reports.Html;

namespace PelletTwin.Cli.Lab;

/// <summary><c>--json</c> and <c>--out</c>, for a command whose result is one report.</summary>
internal sealed class ResultFlags(string jsonFile)
{
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables." };
    private readonly Option<string> folder = new("--out") { Description = $"Also write report.html, with plots, and {jsonFile} into this folder.", HelpName = "DIR" };

    public void AddTo(Command command) => Array.ForEach<Option>([json, folder], command.Options.Add);

    /// <summary>The terminal gets the report, and the page gets these further blocks too.</summary>
    public int Show(ParseResult parsed, object data, Report report, IEnumerable<ReportBlock>? onPageOnly = null)
    {
        var (output, messages, directory) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error, parsed.GetValue(folder));
        if (directory is "" || File.Exists(directory))
        {
            throw new InputException($"--out needs a folder, and '{directory}' is not one.");
        }

        if (parsed.GetValue(json))
        {
            JsonOutput.Write(data, output);
        }
        else
        {
            TerminalReport.Write(report, output);
        }

        if (directory is not null)
        {
            var page = Path.Combine(Directory.CreateDirectory(directory).FullName, "report.html");
            HtmlReport.Save(report with { Blocks = [.. report.Blocks, .. onPageOnly ?? []] }, page);
            using var writer = File.CreateText(Path.Combine(directory, jsonFile));
            JsonOutput.Write(data, writer);
            messages.WriteLine($"The report with plots is {Path.Combine(directory, "report.html")}");
        }

        return ExitCode.Done;
    }
}
