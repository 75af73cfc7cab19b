using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Api;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib.MarkerLib;

namespace PelletTwin.Service.Screen.Charts;

/// <summary>The charts of one period. Where a point stands for several steps, their range is shaded around the mean, so no peak is lost.</summary>
internal sealed class TrendFigures(LineDefinition line, TrendData data, PlantTime time, DisplayUnits units)
{
    private const int Crowd = 150;
    private const string RangeShade = "rgba(91, 102, 115, 0.28)";

    private static readonly Dictionary<AlarmPriority, (SymbolEnum Symbol, string Colour)> AlarmLooks = new()
    {
        [AlarmPriority.Critical] = (SymbolEnum.Square, "#c81e1e"),
        [AlarmPriority.High] = (SymbolEnum.TriangleUp, "#f07d00"),
        [AlarmPriority.Medium] = (SymbolEnum.Diamond, "#f2c200"),
        [AlarmPriority.Low] = (SymbolEnum.Circle, "#8f6bd0"),
    };

    /// <summary>One offset serves the whole axis, so that time does not fold over when the clocks go back.</summary>
    public TimeSpan Offset { get; } = time.Local(data.To).Offset;

    public string Caption =>
        (IsThinned ? $"A point is the mean of {Phrases.Length(data.Trend.Resolution)}; shading spans its least to greatest. " : "")
        + (time.Local(data.From).Offset == Offset ? "" : $"Times are UTC{time.Local(data.To):zzz} throughout. ")
        + (data.HasAllMarks ? "" : "There are too many alarms or lab results to mark them all. ")
        + "Drag to zoom.";

    private bool IsThinned => data.Trend.Resolution > line.Step;

    private List<object> Times => field ??= [.. data.Trend.Times.Select(Clock)];

    public Figure Quality(QualityDefinition quality, IReadOnlyList<ForecastPoint> forecast)
    {
        List<ITrace> traces = [];
        if (quality is { LowColumn: { } low, HighColumn: { } high })
        {
            traces.Add(Plots.Band("95 % band", Times, data[low].Mean, data[high].Mean));
        }

        if (line.Meter(quality) is { } meter)
        {
            traces.AddRange(Curve("Meter", meter.Name, value => quality.FromMeter(meter, value), 1, 1));
        }

        traces.AddRange(Curve("Predicted", quality.Column, value => value, 0, 2.2m));
        traces.AddRange(Ahead(forecast));
        var labs = data.Labs.Where(lab => lab.Quality == quality.Name && lab.Status != LabStatus.Rejected).ToList();
        var dots = Plots.Dots("Lab", labs.Select(lab => Clock(lab.Sampled)), labs.Select(lab => lab.Value), SymbolEnum.Diamond);
        (dots.Marker.Size, dots.Marker.Line.Width) = labs.Count > Crowd ? (4, 0) : (11, 1);
        traces.Add(dots);
        var end = forecast is [.., var last] && last.Time > data.To ? last.Time : data.To;
        traces.AddRange(Limits(quality, end));
        var figure = Finish(traces, DisplayUnit.Plain(quality.ColumnUnit.Symbol).Symbol, end);
        return quality == line.Qualities[0] ? WithAlarms(figure) : figure;
    }

    /// <summary>Series that share a unit.</summary>
    public Figure Series(IReadOnlyList<SeriesInfo> series) => Finish(
        [.. series.SelectMany((one, index) => Curve(one.Label, one.Name, units.For(one.Unit).From, index, 1.6m))], units.For(series[0].Unit).Symbol, data.To);

    private object Clock(DateTimeOffset at) => Plots.Clock(at, Offset);

    private IEnumerable<ITrace> Curve(string label, string name, Func<double, double> convert, int order, decimal width)
    {
        var values = data[name];
        if (IsThinned)
        {
            yield return Plots.Band(null, Times, [.. values.Min.Select(convert)], [.. values.Max.Select(convert)], RangeShade);
        }

        var curve = Plots.Line(label, Times, values.Mean.Select(convert), order);
        curve.Line.Width = width;
        if (values.Mean.Count(double.IsFinite) is > 0 and < 4)
        {
            // A young plant has too few points in a long period to make a line.
            curve.Mode |= Plotly.Blazor.Traces.ScatterLib.ModeFlag.Markers;
        }

        yield return curve;
    }

    private IEnumerable<ITrace> Ahead(IReadOnlyList<ForecastPoint> forecast)
    {
        List<object> times = [.. forecast.Select(point => Clock(point.Time))];
        var curve = Plots.Line("Forecast", times, forecast.Select(point => point.Value));
        curve.Line.Dash = "dot";
        return [Plots.Band(null, times, [.. forecast.Select(point => point.Low)], [.. forecast.Select(point => point.High)], "rgba(43, 76, 116, 0.08)"), curve];
    }

    private IEnumerable<ITrace> Limits(QualityDefinition quality, DateTimeOffset end)
    {
        foreach (var (name, si, dash) in new[] { ("Target", quality.Limits.Target, "longdash"), ("High", quality.Limits.High, "dot"), ("Low", quality.Limits.Low, "dot") })
        {
            if (si is { } limit)
            {
                var level = Plots.Line(name, [Clock(data.From), Clock(end)], [quality.ColumnUnit.FromSi(limit), quality.ColumnUnit.FromSi(limit)]);
                (level.Line, level.ShowLegend, level.HoverTemplate) = (new() { Color = Plots.Muted, Width = 1, Dash = dash }, false, null);
                (level.HoverInfo, level.TextArray, level.ClipOnAxis) = (Plotly.Blazor.Traces.ScatterLib.HoverInfoFlag.Skip, [$" {name}", ""], false);
                level.TextPosition = Plotly.Blazor.Traces.ScatterLib.TextPositionEnum.TopRight;
                level.Mode |= Plotly.Blazor.Traces.ScatterLib.ModeFlag.Text;
                yield return level;
            }
        }
    }

    private Figure WithAlarms(Figure figure)
    {
        figure.Layout.YAxis.Add(new YAxis { Overlaying = "y", Range = [0, 1], Visible = false, FixedRange = true });
        foreach (var group in data.Alarms.GroupBy(alarm => alarm.Priority).OrderBy(group => group.Key))
        {
            var (symbol, colour) = AlarmLooks[group.Key];
            var marks = Plots.Dots($"{group.Key} alarm", group.Select(alarm => Clock(alarm.Raised)), group.Select(_ => 0.04), symbol, colour);
            (marks.YAxis, marks.TextArray, marks.HoverTemplate) = ("y2", [.. group.Select(alarm => Plots.Text(Phrases.Words(alarm.Alarm)))], "%{text}");
            (marks.Marker.Size, marks.Marker.Line.Color) = (12, Plots.Ink);
            figure.Traces.Add(marks);
        }

        return figure;
    }

    private Figure Finish(List<ITrace> traces, string unit, DateTimeOffset end)
    {
        var layout = Plots.Axes(unit);
        (layout.XAxis[0].Type, layout.XAxis[0].Range) = (Plotly.Blazor.LayoutLib.XAxisLib.TypeEnum.Date, [Clock(data.From), Clock(end)]);
        if (!data.Trend.Series.Any(series => series.Mean.Any(double.IsFinite)))
        {
            layout.YAxis[0].Visible = false;
            layout.Annotations = [new() { Text = "No data in this period", XRef = "paper", YRef = "paper", X = 0.5, Y = 0.65, ShowArrow = false, Font = new() { Size = 15 } }];
        }

        return new Figure([.. traces.Where(trace => trace is not Scatter { X.Count: 0 })], layout);
    }
}
