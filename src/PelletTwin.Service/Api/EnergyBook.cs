using System.ComponentModel;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Plants;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Api;

[Description("One shift, day or month, as totals over totals. Fuel counts at its lower heating value. The quality is the line's main one, as predicted.")]
internal sealed record EnergyPeriod(
    string Name, DateTimeOffset From, DateTimeOffset To, bool IsComplete, double RecordedH, double RunningH, double? PelletsT,
    double? FuelMjPerT, double? MillKwhPerT, double? PressKwhPerT, double? AuxiliaryKwhPerT, double? ElectricityKwhPerT, double? FuelMjPerTWater,
    double? CostPerT, double? Co2KgPerT, double? QualityMin, double? QualityMean, double? QualityMax);

[Description("Periods newest first. `basis` says what cost and CO2 cover, and where the prices come from.")]
internal sealed record EnergyReport(string Currency, string Basis, IReadOnlyList<EnergyPeriod> Periods);

/// <summary>A line's energy by shift, day and month.</summary>
internal sealed class EnergyBook(History history, Calendar calendar, Tariff tariff)
{
    public const int MostPeriods = 400;

    private const double JoulesPerKgInMjPerT = 1e3;
    private const double JoulesPerKgInKwhPerT = 3.6e3;

    public static int UsualCount(PeriodKind kind) => kind switch { PeriodKind.Shift => 21, PeriodKind.Day => 31, _ => 13 };

    public EnergyReport Report(LineDefinition line, PeriodKind kind, DateTimeOffset until, int count, DateTimeOffset now) =>
        new(tariff.Currency, tariff.Basis(line), [.. calendar.Back(kind, until).Take(count.Within("count", 1, MostPeriods)).Select(period => Sum(line, period, now))]);

    private EnergyPeriod Sum(LineDefinition line, NamedPeriod period, DateTimeOffset now)
    {
        static double? Heat(StageTotal stage) => (stage.Ratio() / JoulesPerKgInMjPerT).OrNull();
        static double? Electric(double ratio) => (ratio / JoulesPerKgInKwhPerT).OrNull();

        var summary = history.Summary(line, period.From, period.To);
        var totals = summary.Energy;
        var (cost, co2) = tariff.PerTonne(line, totals);
        var (min, mean, max) = line.Qualities is [var main, ..] ? summary.Of(main.Column) : (double.NaN, double.NaN, double.NaN);
        var wasWeighed = double.IsFinite(summary.Of(Engine.Twin.EstimateColumns.Pellets.Name).Mean);
        return new EnergyPeriod(
            period.Name, period.From, period.To, period.To <= now, summary.Covered.TotalHours, summary.Running.TotalHours, wasWeighed ? totals.Pellets / 1000 : null,
            Heat(totals.Fuel), Electric(totals.Mill.Ratio()), Electric(totals.Press.Ratio()), Electric(totals.Auxiliary.Ratio()), Electric(totals.ElectricityRatio()),
            Heat(totals.FuelOnWater), cost, co2, min.OrNull(), mean.OrNull(), max.OrNull());
    }
}
