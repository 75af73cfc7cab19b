using PelletTwin.Physics.Properties;
using PelletTwin.Reports;
using PelletTwin.Studies.Drying;

namespace PelletTwin.Studies.MultiStage;

/// <summary>The result of comparing the two systems, of which at least one can dry the feed.</summary>
internal sealed class MultiStageReport(DryingSite site, Terms terms, string currency, CostCurve multi, CostCurve single)
{
    private const double JoulesPerMegawattHour = 3.6e9;

    // With one source the two systems are the same dryer, and differ only by the optimiser's tolerance.
    private const double Tie = 1e-4;

    private static readonly double[] PriceScales = [0.5, 1, 2, CostCurve.DearestPower];
    private static readonly ValidRange AirFlow = new("The equipment's cost", "a bed's air flow", 1.5, 135, "kg/s");

    private IEnumerable<(string Name, PricedPlan Best)> Systems => new[] { multi, single }.Where(curve => curve.Best is not null).Select(curve => (curve.System.Name, curve.Best!));

    private string Yearly => $"{currency}/year";

    public StudyResult Result()
    {
        var (winner, loser) = IsMultiCheaper(terms) ? (multi, single) : (single, multi);
        var years = BreakEven(1, CostCurve.LongestYears, trial => terms with { Years = trial });
        var price = BreakEven(CostCurve.CheapestPower * terms.Electricity, CostCurve.DearestPower * terms.Electricity, trial => terms with { Electricity = trial });
        var (cost, plan) = (winner.At(terms), winner.Best!.Plan);
        var comparison = loser.Best is null ? $", and {loser.System.Name} drying has no solution ({loser.Failure!.Constraint})."
            : loser.At(terms) - cost <= Tie * cost ? ", and more stages would gain nothing."
            : $", which is {loser.At(terms) - cost:N0} {currency} less than {loser.System.Name} drying.";
        var change = double.IsNaN(years) ? "" : $" The choice changes at an amortisation time of {years:F1} years.";
        return new StudyResult($"Choose {winner.System.Name} drying. Paid off over {terms.Years:G3} years it costs {cost:N0} {currency} a year{comparison}{change}")
        {
            Choice = winner.System.Name,
            Figures =
            [
                new("multi_stage_cost_per_year", "Multi-stage", multi.At(terms), Yearly),
                new("single_stage_cost_per_year", "Single-stage", single.At(terms), Yearly),
                new("investment", "Investment in the cheaper", site.Investment(plan), currency),
                new("cost_per_t_dry", "Cost of the cheaper", 1e3 * cost / (site.Feed.DryRate * site.RunningTime), $"{currency}/t dry"),
            ],
            Details =
            [
                new("multi_stage_saving_per_year", "Saving by multi-stage drying", Saving(terms), Yearly),
                new("break_even_years", "Amortisation time at which the choice changes", years, "years"),
                new("break_even_electricity_per_mwh", "Electricity price at which the choice changes", price * JoulesPerMegawattHour, $"{currency}/MWh"),
                new("running_cost_per_year", "Running cost of the cheaper", site.RunningCost(plan, terms.Electricity), Yearly),
                new("heat_kw", "Heat used by the cheaper", plan.Heat / 1e3, "kW"),
            ],
            Blocks = [Costs(), .. Systems.SelectMany(Describe), .. Charts()],
            Warnings = [.. Systems.SelectMany(system => Warnings(system.Best.Plan))],
            Assumptions = Assumptions(),
        };
    }

    private double Saving(Terms at) => single.At(at) - multi.At(at);

    private bool IsMultiCheaper(Terms at) => single.Best is null || Saving(at) > Tie * single.At(at);

    // The first value at which the cheaper system changes, or NaN.
    private double BreakEven(double low, double high, Func<double, Terms> with)
    {
        const int strides = 68;
        var first = IsMultiCheaper(with(low));
        var stride = (high - low) / strides;
        high = Enumerable.Range(1, strides).Select(i => low + i * stride).FirstOrDefault(trial => IsMultiCheaper(with(trial)) != first, double.NaN);
        for (var halving = 0; halving < 16 && !double.IsNaN(high); halving++)
        {
            stride /= 2;
            high -= IsMultiCheaper(with(high - stride)) != first ? stride : 0;
        }

        return high;
    }

    private Table Costs() => new(
        "Costs",
        ["System", $"Investment ({currency})", $"Running ({Yearly})", $"Total ({Yearly})", "Belt (m²)", "Heat (kW)", "Fans (kW)"],
        [.. Systems.Select(system => (system.Name, system.Best.Plan, system.Best.AnnualCost)).Select(system => (object?[])
        [
            system.Name, site.Investment(system.Plan), site.RunningCost(system.Plan, terms.Electricity), system.AnnualCost,
            system.Plan.Beds.Sum(bed => site.Equipment.Area(bed, site.AirVolume)), system.Plan.Heat / 1e3, site.FanPower(system.Plan) / 1e3,
        ])]);

    private static ReportBlock[] Describe((string Name, PricedPlan Best) system)
    {
        var plan = system.Best.Plan;
        return
        [
            new Table(
                $"The cheapest {system.Name} dryer",
                ["Heat source", "Air (kg/s)", "From (°C)", "To (°C)", "Heat (kW)", "Available (kW)", "Feed dried after it (%)"],
                [.. plan.Heaters.Select((heater, i) => (object?[])
                [
                    heater.Source.Name, heater.AirFlow, heater.From, heater.To, heater.Duty / 1e3, heater.Source.Available / 1e3,
                    100 * plan.Beds.ElementAtOrDefault(i - (plan.Heaters.Count - plan.Beds.Count))?.FeedShare,
                ])]),
            new Paragraph(system.Best.Binding.Count == 0 ? "No limit binds." : $"Limits that bind: {string.Join("; ", system.Best.Binding)}."),
        ];
    }

    private ReportBlock[] Charts()
    {
        double[] years = [.. Enumerable.Range(1, (int)CostCurve.LongestYears).Select(year => (double)year)];
        Series Line(string name, Func<Terms, double> cost) => new(name, years, [.. years.Select(year => cost(terms with { Years = year }))]);
        var totals = new Chart("Yearly cost", "Amortisation time (years)", Yearly, [Line(multi.System.Name, multi.At), Line(single.System.Name, single.At)]);
        var savings = PriceScales.Select(scale => scale * terms.Electricity)
            .Select(price => Line($"Electricity at {price * JoulesPerMegawattHour:0.#} {currency}/MWh", at => Saving(at with { Electricity = price })));
        return Systems.Count() == 1 ? [totals] : [totals, new Chart("Saving by multi-stage drying", "Amortisation time (years)", Yearly, [.. savings])];
    }

    private IEnumerable<string> Warnings(DryerPlan plan)
    {
        var humidity = site.Outdoors.Humidity;
        foreach (var (bed, heater) in plan.Beds.Zip(plan.Heaters.TakeLast(plan.Beds.Count)))
        {
            (var temperature, humidity) = site.Exhaust(heater.To, humidity, bed.AirFlow / (bed.FeedShare * site.Feed.DryRate));
            if (humidity > 1.05 * MoistAir.SaturationHumidity(temperature))
            {
                yield return $"Air at {heater.To:F0} °C cannot carry the water that its air demand implies. Check the table: it is in kg of air per kg of dry feed.";
            }

            foreach (var warning in AirFlow.Check(bed.AirFlow))
            {
                yield return warning;
            }
        }
    }

    private string[] Assumptions() =>
    [
        site.Demand.Origin,
        $"Equipment costs follow Holmberg and Ahtila 2004, Table 2, in euros of 2002, times {site.Equipment.PriceFactor:G3} for today's {currency} "
            + $"and {site.Equipment.InstallationFactor:G3} for installation. Maintenance, staff and engineering are taken as equal for both systems, and left out.",
        $"The dryer runs {site.RunningTime / 3600:N0} hours a year. Interest is {100 * terms.Interest:G3} %, and electricity costs {terms.Electricity * JoulesPerMegawattHour:0.#} {currency}/MWh.",
        $"A stage may let out part of its air only if that air was at {site.HottestVented:F0} °C or less.",
        OutdoorAir.Describe(site.Outdoors),
    ];
}
