using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Twin;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Replay;

/// <summary>A line's trends over a replay. A series or a chart with nothing in it is left out.</summary>
internal sealed class ReplayCharts(LineReplay line, TimeSpan offset)
{
    private readonly double[] times = line.Trends.Times;

    public IEnumerable<Chart> All()
    {
        Chart[] charts =
        [
            .. line.Definition.Qualities.Select(Quality),
            Columns("Feed moisture", EstimateColumns.FeedMoisture),
            Columns("Throughput", EstimateColumns.Pellets, EstimateColumns.Evaporation),
            Columns("Fuel over the last hour", EstimateColumns.FuelPerTonne, EstimateColumns.FuelPerTonneOfWater),
            Columns("Electricity over the last hour", EstimateColumns.MillPerTonne, EstimateColumns.PressPerTonne, EstimateColumns.AuxiliaryPerTonne),
        ];
        return charts.Where(chart => chart.Series.Count > 0);
    }

    private Chart Quality(QualityDefinition quality)
    {
        double Shown(double value, Input.Units.Unit unit) => quality.ColumnUnit.FromSi(unit.ToSi(value));
        Series Labs(string name, LabVerdict verdict)
        {
            var results = line.Labs(quality).Where(lab => lab.Verdict == verdict).Select(lab => lab.Result).ToList();
            return new(name, [.. results.Select(result => (double)result.Sampled.ToUnixTimeSeconds())], [.. results.Select(result => Shown(result.Value, quality.LabUnit))], SeriesStyle.Points);
        }

        var meters = line.Definition.Signals.Index().Where(signal => signal.Item.Name == quality.MeterSignal).Select(meter =>
            new Series("Meter", times, [.. line.Trends.Means(line.Definition.Columns.Count + meter.Index).Select(value => Shown(value, meter.Item.Unit))], SeriesStyle.Dashed));
        return Of(
            quality.Label,
            quality.ColumnUnit.Symbol,
            [new("95 % band", times, Means(quality.LowColumn!)) { Upper = Means(quality.HighColumn!) }, new("Predicted", times, Means(quality.Column)), .. meters, Labs("Lab", LabVerdict.Applied)]);
    }

    private Chart Columns(string title, params EstimateColumn[] columns) => Of(title, columns[0].Unit, columns.Select(column => new Series(column.Label, times, Means(column.Name))));

    private Chart Of(string title, string unit, IEnumerable<Series> series) => new(title, "Time", unit, [.. series.Where(each => each.Y.Any(double.IsFinite))]) { TimeAxisOffset = offset };

    private double[] Means(string column) => line.Trends.Means(line.Definition.IndexOfColumn(column)!.Value);
}
