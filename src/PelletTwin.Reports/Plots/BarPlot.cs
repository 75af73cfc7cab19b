using OxyPlot.Axes;
using OxyPlot.Series;

namespace PelletTwin.Reports.Plots;

/// <summary>Draws a <see cref="BarChart"/>. The bars lie flat, so that long category names stay readable.</summary>
internal static class BarPlot
{
    /// <summary>Null when the chart has no value to show.</summary>
    public static Plot? Of(BarChart chart)
    {
        if (chart.Categories.Count == 0 || !chart.Series.Any(series => series.Values.Any(double.IsFinite)))
        {
            return null;
        }

        var rowHeight = 14 + (18 * (chart.Stacked ? 1 : chart.Series.Count));
        var plot = new Plot(110 + (chart.Categories.Count * rowHeight), hasLegend: chart.Series.Count > 1);
        var categories = new CategoryAxis { StartPosition = 1, EndPosition = 0, GapWidth = 0.5, TickStyle = TickStyle.None };
        categories.Labels.AddRange(chart.Categories.Select(Plot.Literal));
        plot.Add(categories, AxisPosition.Left, "");
        plot.Add(new LinearAxis { MinimumPadding = 0, MaximumPadding = 0.03, IntervalLength = 80, LabelFormatter = LinePlot.Tick }, AxisPosition.Bottom, chart.ValueLabel);
        foreach (var (index, (name, values)) in chart.Series.Index())
        {
            var bars = new BarSeries { Title = Plot.Literal(name), IsStacked = chart.Stacked, FillColor = Plot.Colour(index) };
            bars.Items.AddRange(values.Select((value, category) => new BarItem(value, category)).Where(bar => double.IsFinite(bar.Value)));
            plot.Model.Series.Add(bars);
        }

        return plot;
    }
}
