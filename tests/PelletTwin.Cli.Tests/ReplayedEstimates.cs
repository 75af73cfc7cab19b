using System.Globalization;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Cli.Tests;

internal static class ReplayedEstimates
{
    /// <summary>Compares with a replay's estimates.csv, to half of its last decimal and a share <paramref name="relative"/> of each value.</summary>
    public static void AssertEqual(string replayFolder, IReadOnlyList<LineEstimate> estimates, double relative = 1e-12)
    {
        var table = File.ReadLines(Path.Combine(replayFolder, "estimates.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(table.Count - 1, estimates.Count);
        Assert.Contains(estimates, estimate => estimate[EstimateColumns.Predicted] > 0);
        foreach (var (estimate, cells) in estimates.Zip(table.Skip(1)))
        {
            Assert.Equal((DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture), Enum.Parse<LineState>(cells[2], ignoreCase: true)), (estimate.Time, estimate.State));
            foreach (var column in estimate.Line.Columns)
            {
                var (cell, value) = (cells[Array.IndexOf(table[0], column.Name)], estimate[column]);
                var isEqual = cell.Length == 0
                    ? double.IsNaN(value)
                    : Math.Abs(double.Parse(cell, CultureInfo.InvariantCulture) - value) <= (0.5 * Math.Pow(10, -column.Decimals)) + (relative * Math.Abs(value));
                Assert.True(isEqual, $"{column.Name} at {cells[0]} is {value}, and '{cell}' in the replay.");
            }
        }
    }
}
