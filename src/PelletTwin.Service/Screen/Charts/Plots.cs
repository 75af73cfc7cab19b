using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.LayoutLib.LegendLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;
using Plotly.Blazor.Traces.ScatterLib.MarkerLib;

namespace PelletTwin.Service.Screen.Charts;

/// <summary>The screen's chart style: greys and dark blues, told apart by dash and symbol. Bright colours are kept for alarms.</summary>
internal static class Plots
{
    public const string Ink = "#1d2630";
    public const string Muted = "#5b6673";
    public const string Shade = "rgba(43, 76, 116, 0.16)";

    private const string GridColour = "#dfe2e6";
    private const string Number = "%{y:.4~g}";

    private static readonly string[] Colours = ["#2b4c74", "#7d8ea3", "#1d2630", "#4f7f86", "#6b5f7d"];
    private static readonly string[] Fills = ["#56708f", "#93a4b8", "#c3ccd7"];
    private static readonly string[] Dashes = ["solid", "solid", "dot", "dash", "dashdot"];

    /// <summary>Plotly reads tags and links in any label.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>NaN becomes a gap.</summary>
    public static List<object> Values(IEnumerable<double> values) => [.. values.Select(value => double.IsFinite(value) ? (object)(float)value : null!)];

    /// <summary><paramref name="order"/> is its place among the chart's lines, which decides its look.</summary>
    public static Scatter Line(string name, IEnumerable<object> x, IEnumerable<double> y, int order = 0) => new()
    {
        Name = Text(name),
        X = [.. x],
        Y = Values(y),
        Mode = ModeFlag.Lines,
        Line = new() { Color = Colours[order % Colours.Length], Dash = Dashes[order % Dashes.Length], Width = 2 },
        HoverTemplate = Number,
    };

    public static Scatter Dots(string name, IEnumerable<object> x, IEnumerable<double> y, SymbolEnum symbol = SymbolEnum.Circle, string colour = Ink) => new()
    {
        Name = Text(name),
        X = [.. x],
        Y = Values(y),
        Mode = ModeFlag.Markers,
        Marker = new() { Symbol = symbol, Size = 10, Color = colour, Line = new() { Color = "#fff", Width = 1 } },
        HoverTemplate = Number,
    };

    /// <summary>The area between two curves, left open wherever either is not known. Without a name it is not in the legend.</summary>
    public static Scatter Band(string? name, IReadOnlyList<object> x, IReadOnlyList<double> low, IReadOnlyList<double> high, string colour = Shade)
    {
        List<(object X, double Y)> outline = [];
        var start = 0;
        for (var end = 0; end <= x.Count; end++)
        {
            if (end == x.Count || !double.IsFinite(low[end] + high[end]))
            {
                var run = Enumerable.Range(start, end - start).ToList();
                outline.AddRange(run.Count == 0 ? [] : [.. run.Select(i => (x[i], high[i])), .. Enumerable.Reverse(run).Select(i => (x[i], low[i])), (x[start], double.NaN)]);
                start = end + 1;
            }
        }

        return new Scatter
        {
            Name = name,
            ShowLegend = name is not null,
            X = [.. outline.Select(point => point.X)],
            Y = Values(outline.Select(point => point.Y)),
            Mode = ModeFlag.None,
            Fill = FillEnum.ToSelf,
            FillColor = colour,
            HoverInfo = HoverInfoFlag.Skip,
        };
    }

    public static Bar Bars(string name, IEnumerable<string> x, IEnumerable<double> y, int order = 0) => new()
    {
        Name = Text(name),
        X = [.. x.Select(label => Text(label).Replace(", ", "<br>", StringComparison.Ordinal))],
        Y = Values(y),
        Marker = new() { Color = Fills[order % Fills.Length] },
        HoverTemplate = Number,
    };

    public static Layout Axes(string unit) => new()
    {
        Font = new() { Family = "\"Segoe UI\", Lato, system-ui, sans-serif", Size = 13, Color = Muted },
        Margin = new() { L = 56, R = 24, T = 28, B = 40 },
        PaperBgColor = "rgba(0, 0, 0, 0)",
        PlotBgColor = "rgba(0, 0, 0, 0)",
        HoverMode = HoverModeEnum.XUnified,
        HoverLabel = new() { BgColor = "#fff", NameLength = -1, Font = new() { Color = Ink } },
        ShowLegend = true,
        Legend = [new() { Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H, X = 0, Y = 1, YAnchor = YAnchorEnum.Bottom, TraceOrder = TraceOrderFlag.Normal, ItemClick = ItemClickEnum.False, ItemDoubleClick = ItemDoubleClickEnum.False }],
        XAxis = [new() { GridColor = GridColour, ZeroLine = false, ShowLine = true, LineColor = "#aab1ba" }],
        YAxis = [new() { GridColor = GridColour, ZeroLine = false, FixedRange = true, Title = new() { Text = Text(unit) } }],
    };

    /// <summary>For <paramref name="count"/> bars whose parts stand on each other.</summary>
    public static Layout Stacked(string unit, int count)
    {
        var layout = Axes(unit);
        (layout.BarMode, layout.BarGap) = (BarModeEnum.Stack, 0.3m);
        (layout.XAxis[0].Type, layout.XAxis[0].TickAngle, layout.XAxis[0].DTick) = (Plotly.Blazor.LayoutLib.XAxisLib.TypeEnum.Category, 0, (count + 3) / 4);
        return layout;
    }

    /// <summary>A time for a date axis, which knows no zones.</summary>
    public static object Clock(DateTimeOffset time, TimeSpan offset) => time.ToOffset(offset).ToString(Api.PlantTime.WithSeconds, System.Globalization.CultureInfo.InvariantCulture);
}
