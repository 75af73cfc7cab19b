namespace PelletTwin.Engine.Twin;

/// <summary>Shown and stored by name, in lower case.</summary>
internal enum LineState : byte
{
    /// <summary>The signals that would tell are missing.</summary>
    Unknown,
    Stopped,
    Starting,
    Running,
    Stopping,
}

/// <summary>One number in a line's estimates.</summary>
/// <param name="Name">The same in files, the API and every destination.</param>
/// <param name="Label">For people.</param>
/// <param name="Unit">The symbol of the unit that values are in.</param>
/// <param name="Decimals">How many are worth writing.</param>
internal sealed record EstimateColumn(string Name, string Label, string Unit, int Decimals = 3);

/// <summary>What the twin says about a line at one step.</summary>
/// <param name="Time">Of the frame.</param>
/// <param name="Line">The line.</param>
/// <param name="State">Whether it runs.</param>
/// <param name="Values">One for each of the line's columns, in the column's unit. NaN when not known, and never infinite.</param>
/// <param name="Signals">One for each of the line's signals, in the signal's own unit. NaN unless it is good.</param>
internal sealed record LineEstimate(DateTimeOffset Time, Plants.LineDefinition Line, LineState State, double[] Values, double[] Signals)
{
    /// <summary>NaN for a column that the line does not have.</summary>
    public double this[EstimateColumn column] => this[column.Name];

    public double this[string column] => Line.IndexOfColumn(column) is { } index ? Values[index] : double.NaN;
}
