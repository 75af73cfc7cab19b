namespace PelletTwin.Studies;

/// <summary>A row of a <see cref="NumberTable"/>, with a cell for each header. A cell that holds no number is null.</summary>
internal sealed record NumberRow(long Line, IReadOnlyList<double?> Cells);

/// <summary>A user's CSV file or workbook, such as a year of weather. Headers are as written, with any unit.</summary>
internal sealed record NumberTable(string File, IReadOnlyList<string> Headers, IReadOnlyList<NumberRow> Rows)
{
    /// <summary>What the reader left out or had to assume.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
