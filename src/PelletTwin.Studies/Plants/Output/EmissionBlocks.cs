using PelletTwin.Physics.Emissions;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Plants.Output;

internal static class EmissionBlocks
{
    public static IReadOnlyList<EmissionSource> Sources { get; } = Enum.GetValues<EmissionSource>();

    public static string Label(EmissionSource source) => source == EmissionSource.FuelSupply ? "Fuel supply" : source.ToString();

    public static IEnumerable<ReportBlock> Of(PlantResult plant)
    {
        var (emitted, impacts) = (plant.Emitted, Enum.GetValues<Impact>());
        static object?[] Row(string name, Func<EmissionSource, double> amount) => [name, .. Sources.Select(source => (object)(1e3 * amount(source))), 1e3 * Sources.Sum(amount)];
        return
        [
            new Heading("Emissions"),
            new Table(
                "Emissions to air (kg per tonne of pellets)",
                ["Pollutant", .. Sources.Select(Label), "Total"],
                [.. Enum.GetValues<Pollutant>().Where(pollutant => emitted[pollutant] > 0).Select(pollutant => Row(pollutant.ToString(), source => emitted[pollutant, source]))]),
            new Table(
                "Impacts",
                ["Impact", .. Sources.Select(Label), "Total"],
                [.. impacts.Select(impact => Row(PlantFigures.Of(impact, plant).Caption, source => emitted[impact, source]))]),
            new BarChart(
                "Where each impact comes from",
                "Share (%)",
                [.. impacts.Select(impact => PlantFigures.Of(impact, plant).Label)],
                [.. Sources.Select(source => (Label(source), (IReadOnlyList<double>)[.. impacts.Select(impact => 100 * emitted[impact, source] / emitted[impact])]))],
                Stacked: true),
        ];
    }
}
