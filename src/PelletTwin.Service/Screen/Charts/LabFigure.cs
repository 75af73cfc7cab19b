using PelletTwin.Service.Api;
using Plotly.Blazor.Traces.ScatterLib.MarkerLib;

namespace PelletTwin.Service.Screen.Charts;

/// <summary>One quality's lab results, each beside the prediction and band that it was judged by.</summary>
internal static class LabFigure
{
    public static Figure Of(IReadOnlyList<LabRecord> labs, PlantTime time)
    {
        IEnumerable<object> Times(IEnumerable<LabRecord> some) => some.Select(lab => Plots.Clock(lab.Sampled, time.Local(lab.Sampled).Offset));

        var judged = labs.Where(lab => lab.Predicted is not null).ToList();
        var predicted = Plots.Dots("Predicted, with 95 % band", Times(judged), judged.Select(lab => lab.Predicted!.Value), SymbolEnum.Circle, "#7d8ea3");
        predicted.ErrorY = new()
        {
            Array = Plots.Values(judged.Select(lab => lab.High - lab.Predicted ?? 0)),
            ArrayMinus = Plots.Values(judged.Select(lab => lab.Predicted - lab.Low ?? 0)),
            Color = "#93a4b8",
        };

        // A mistyped result would flatten the rest, and the table shows it.
        var used = labs.Where(lab => lab.Status != LabStatus.Rejected).ToList();
        var measured = Plots.Dots("Lab", Times(used), used.Select(lab => lab.Value!.Value), SymbolEnum.Diamond);
        return new Figure([predicted, measured], Plots.Axes(DisplayUnit.Plain(labs[0].Unit).Symbol));
    }
}
