using PelletTwin.Service.Api;

namespace PelletTwin.Service.Screen;

/// <summary>One figure of a shift, day or month, as the Energy page and its report show it.</summary>
internal sealed record EnergyMeasure(string Label, DisplayUnit Unit, Func<EnergyPeriod, double?> Of)
{
    /// <summary>It is among the few that head the page.</summary>
    public bool IsKey { get; init; }

    /// <summary>Those that the line measured in any of the periods.</summary>
    public static IReadOnlyList<EnergyMeasure> In(EnergyReport report, DisplayUnits units)
    {
        var (heat, electric) = (units.For("MJ/t"), units.For("kWh/t"));
        EnergyMeasure[] all =
        [
            new("Running", new DisplayUnit("h"), period => period.RecordedH > 0 ? period.RunningH : null),
            new("Pellets", units.For("t"), period => period.PelletsT) { IsKey = true },
            new("Fuel", heat, period => period.FuelMjPerT) { IsKey = true },
            new("Fuel per water", heat, period => period.FuelMjPerTWater),
            new("Mill", electric, period => period.MillKwhPerT),
            new("Press", electric, period => period.PressKwhPerT),
            new("Auxiliaries", electric, period => period.AuxiliaryKwhPerT),
            new("Electricity", electric, period => period.ElectricityKwhPerT) { IsKey = true },
            new("Energy cost", units.CostPerTonne(report.Currency), period => period.CostPerT) { IsKey = true },
            new("Fossil CO₂", units.For("kg/t"), period => period.Co2KgPerT) { IsKey = true },
        ];
        return [.. all.Where(measure => report.Periods.Any(period => measure.Of(period) is not null))];
    }

    public string Show(EnergyPeriod period) => Unit.Show(Of(period));
}
