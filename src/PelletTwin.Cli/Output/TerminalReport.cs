using PelletTwin.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;
using Paragraph = PelletTwin.Reports.Paragraph;
using Table = PelletTwin.Reports.Table;

namespace PelletTwin.Cli.Output;

/// <summary>Shows a report in a terminal. Charts are left to the HTML page.</summary>
internal static class TerminalReport
{
    private static readonly Style Bold = new(decoration: Decoration.Bold);

    public static void Write(Report report, TextWriter writer)
    {
        var console = Terminal.On(writer);
        console.Write(new Rows(Terminal.Plain(report.Title, new Style(Color.Teal, decoration: Decoration.Bold))));
        foreach (var block in report.Blocks.Select(Render).OfType<IRenderable>())
        {
            console.WriteLine();
            console.Write(new Rows(block));
        }
    }

    public static IRenderable? Render(ReportBlock block) => block switch
    {
        Heading heading => Terminal.Plain(heading.Text, new Style(decoration: Decoration.Bold | Decoration.Underline)),
        Lead lead => Terminal.Plain(lead.Text, Bold),
        Paragraph paragraph => Terminal.Plain(paragraph.Text),
        Warning warning => Terminal.Plain($"Warning: {warning.Text}", new Style(Color.Olive)),
        KeyFigures figures => Render(figures),
        Table table => Render(table),
        _ => null,
    };

    private static Grid Render(KeyFigures figures)
    {
        var grid = new Grid().AddColumns(2);
        foreach (var (label, value) in figures.Figures)
        {
            grid.AddRow(Terminal.Plain(label), Terminal.Plain(value, Bold));
        }

        return grid;
    }

    private static IRenderable Render(Table table)
    {
        var grid = new Spectre.Console.Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var (column, name) in table.Columns.Index())
        {
            grid.AddColumn(new TableColumn(Terminal.Plain(name, Bold)) { Alignment = table.IsNumeric(column) ? Justify.Right : Justify.Left });
        }

        foreach (var row in table.Rows)
        {
            grid.AddRow(table.Columns.Select((_, column) => Terminal.Plain(Cells.Text(row.ElementAtOrDefault(column)))));
        }

        return table.Caption.Length == 0 ? grid : new Rows(Terminal.Plain(table.Caption, Bold), grid);
    }
}
