namespace PelletTwin.Reports;

/// <summary>A document that can be shown in a terminal or saved as one HTML file. All text is plain text, never markup.</summary>
internal sealed record Report(string Title, IReadOnlyList<ReportBlock> Blocks);

internal abstract record ReportBlock;

internal sealed record Heading(string Text) : ReportBlock;

/// <summary>The answer that a report leads with.</summary>
internal sealed record Lead(string Text) : ReportBlock;

internal sealed record Paragraph(string Text) : ReportBlock;

internal sealed record Warning(string Text) : ReportBlock;

/// <summary>A few headline numbers, already formatted with their units.</summary>
internal sealed record KeyFigures(IReadOnlyList<(string Label, string Value)> Figures) : ReportBlock;

/// <summary>A cell is text, a number, or null for a value that is not known.</summary>
internal sealed record Table(string Caption, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows) : ReportBlock;
