using PelletTwin.Reports;

namespace PelletTwin.Studies.HotAirBelt;

/// <summary>The result of a belt study over a year of weather.</summary>
internal static class BeltYearReport
{
    private const double JoulesPerMegawattHour = 3.6e9;

    public static StudyResult Of(Weather weather, IReadOnlyList<BeltPoint> points, double seconds)
    {
        double Yearly(Func<BeltPoint, double> rate) => seconds * points.Zip(weather.Periods, (point, period) => period.Share * rate(point)).Sum();
        double Energy(Func<BeltPoint, double> power) => Yearly(power) / JoulesPerMegawattHour;
        var (dryer, heat, fans, peak) = (points[0].Dryer, Energy(point => point.Heat), Energy(point => point.FanPower), points.Max(point => point.Heat) / 1e3);
        var (evaporating, product) = (Energy(point => HeatUse.Balance(point).Evaporation), Yearly(point => point.Product));
        string[] names = [.. weather.Periods.Select(period => period.Name)];
        (string, IReadOnlyList<double>) Bars(string name, Func<HeatUse, double> use) => (name, [.. points.Select(point => use(HeatUse.Balance(point)) / 1e3)]);
        return new StudyResult($"A belt {dryer.Length:F1} m long and {dryer.Width:G3} m wide uses {heat:N0} MWh of heat and {fans:N0} MWh for its fans in a year. Its heat peaks at {peak:N0} kW.")
        {
            Figures =
            [
                new("belt_length_m", "Belt length", dryer.Length, "m"),
                new("heat_mwh_per_year", "Heat", heat, "MWh/year"),
                new("fan_mwh_per_year", "Fans", fans, "MWh/year"),
                new("peak_heat_kw", "Peak heat", peak, "kW"),
                new("efficiency_pct", "Share of heat that evaporates water", 100 * evaporating / heat, "%"),
            ],
            Details =
            [
                new("product_t_per_year", "Product", product / 1e3, "t/year"),
                new("outlet_moisture_pct_wb", "Mean outlet moisture", 100 * (1 - Yearly(point => point.Belt.Feed.DryFlow) / product), "%wb"),
                new("evaporation_t_per_year", "Water evaporated", Yearly(point => point.Belt.Evaporation) / 1e3, "t/year"),
                new("heat_mj_per_kg_water", "Heat per kg of water", Yearly(point => point.Heat) / Yearly(point => point.Belt.Evaporation) / 1e6, "MJ/kg"),
                new("vigants_heat_mwh_per_year", "Heat by Vigants' accounting", Energy(point => HeatUse.Vigants(point).Total), "MWh/year"),
            ],
            Blocks =
            [
                Periods(names, points),
                new BarChart("Heat by use", "kW", names, [Bars("Evaporating water", use => use.Evaporation), Bars("Warming the material", use => use.Material),
                    Bars("Warming the air", use => use.Air), Bars("Losses", use => use.Losses)], Stacked: true),
                new BarChart("Fan power", "kW", names, [("Fans", [.. points.Select(point => point.FanPower / 1e3)])]),
            ],
            Warnings = [.. weather.Warnings, .. points.SelectMany(BeltLimits.Warnings)],
            Assumptions = [$"The dryer runs {seconds / 3600:N0} hours, spread evenly over the year, on a constant flow of dry matter.", .. BeltLimits.Assumptions(points[0].Design)],
        };
    }

    private static Table Periods(string[] names, IReadOnlyList<BeltPoint> points) => new(
        "Through the year",
        ["Period", "Outdoors (°C)", "Feed (%wb)", "Outlet (%wb)", "Equilibrium (%wb)", "Air flow (%)", "Outdoor air (kg/s)", "Heat (kW)", "Fans (kW)", "Efficiency (%)"],
        [.. points.Zip(names, (point, name) => (object?[])
        [
            name, point.Ambient.Temperature, point.FeedMoisture.ToWetBasis().Percent, point.OutletMoisture.ToWetBasis().Percent,
            BeltPoint.EquilibriumMoisture(point.Stages[^1]).ToWetBasis().Percent, 100 * point.FanSpeed, point.OutdoorAir, point.Heat / 1e3, point.FanPower / 1e3,
            100 * HeatUse.Balance(point).Efficiency,
        ])]);
}
