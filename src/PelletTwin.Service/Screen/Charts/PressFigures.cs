using PelletTwin.Service.Api;
using PelletTwin.Service.Press;
using Plotly.Blazor;

namespace PelletTwin.Service.Screen.Charts;

internal static class PressFigures
{
    public static Figure Curve(PressCurve curve, DisplayUnits units)
    {
        var (length, force) = (units.For("mm"), units.For("kN"));
        var layout = Plots.Axes(force.Symbol);
        (layout.XAxis[0].Title, layout.ShowLegend, layout.HoverMode) = (new() { Text = $"Travel, {length.Symbol}" }, false, Plotly.Blazor.LayoutLib.HoverModeEnum.Closest);
        return new Figure([Plots.Line("Load", Plots.Values(curve.TravelMm.Select(length.From)), curve.LoadN.Select(newtons => force.From(newtons / 1000)))], layout);
    }

    /// <summary>One figure of each result, over the range that is normal. Null if no result has it.</summary>
    public static Figure? Drift(IReadOnlyList<PressRecord> results, Func<PressRecord, double?> figure, PressDriftStatus? drift, DisplayUnit unit, PlantTime time)
    {
        var known = results.Where(result => figure(result) is not null).ToList();
        if (known is [])
        {
            return null;
        }

        var times = known.ConvertAll(result => Plots.Clock(result.Time, time.Local(known[0].Time).Offset));
        var dots = Plots.Dots("Each result", times, known.Select(result => unit.From(figure(result)!.Value)), colour: "#2b4c74");
        dots.Marker.Size = known.Count > 50 ? 6 : 10;
        double[] Edge(double value) => [unit.From(value), unit.From(value)];
        List<ITrace> normal = drift is null ? [] : [Plots.Band("Normal", [times[^1], times[0]], Edge(drift.Normal - drift.Tolerance), Edge(drift.Normal + drift.Tolerance))];
        return new Figure([.. normal, dots], Plots.Axes(unit.Symbol));
    }
}
