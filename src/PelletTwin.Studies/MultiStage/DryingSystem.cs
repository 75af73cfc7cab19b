using PelletTwin.Studies.Optimisation;

namespace PelletTwin.Studies.MultiStage;

/// <summary>A plan that meets every limit, with its yearly cost and the limits that it sits on.</summary>
internal sealed record PricedPlan(DryerPlan Plan, double AnnualCost, IReadOnlyList<string> Binding);

/// <summary>Multi-stage drying, or single-stage drying with several heaters. Each set of sources is optimised apart, since leaving one out saves its fixed costs.</summary>
internal sealed record DryingSystem(string Name, Func<DryingSite, IReadOnlyList<HeatSource>, Arrangement> Arrange)
{
    public static DryingSystem MultiStage { get; } = new("multi-stage", InStages);

    public static DryingSystem SingleStage { get; } = new("single-stage", InOneStage);

    public IEnumerable<Arrangement> Arrangements(DryingSite site)
    {
        var usable = site.Sources.Where(source => source.Available > 0 && source.AirTemperature > site.Outdoors.Temperature).ToList();
        return Enumerable.Range(1, (1 << usable.Count) - 1).Select(set => Arrange(site, [.. usable.Where((_, i) => (set >> i & 1) == 1)]));
    }

    /// <summary>The cheapest plan of each arrangement that has one, cheapest first.</summary>
    /// <exception cref="NoSolutionException">None has. It is the failure of the arrangement with every source.</exception>
    public IReadOnlyList<PricedPlan> Optimise(DryingSite site, Terms terms, StudyContext context)
    {
        var (plans, failure) = (new List<PricedPlan>(), new NoSolutionException("heat supply", "No source has heat that is warmer than the outdoor air."));
        foreach (var arrangement in Arrangements(site))
        {
            Trial Evaluate(double[] values)
            {
                var plan = arrangement.Plan(values);
                return new(site.AnnualCost(plan, terms), plan.Limits);
            }

            var name = $"{Name} drying with {string.Join(", ", arrangement.Sources.Select(source => source.Name))}";
            try
            {
                var problem = new DesignProblem(name, arrangement.Variables, Evaluate) { Samples = 1 + 16 * arrangement.Variables.Count, Starts = 2 };
                var best = Optimiser.Minimise(problem, context with { ReportProgress = _ => { } });
                context.ReportProgress($"{name}: {best.Cost:N0} a year, the best of {best.Evaluations} designs");
                plans.Add(new(arrangement.Plan(best.Values), best.Cost, best.Binding));
            }
            catch (NoSolutionException impossible)
            {
                context.ReportProgress($"{name}: no solution ({impossible.Constraint})");
                failure = impossible;
            }
        }

        return plans.Count > 0 ? [.. plans.OrderBy(plan => plan.AnnualCost)] : throw failure;
    }

    // A cool stage may let out part of its air, and a hot one passes on all of it (eqs. 15f and 15g).
    private static Arrangement InStages(DryingSite site, IReadOnlyList<HeatSource> sources)
    {
        var venting = sources.SkipLast(1).Where(source => source.AirTemperature <= site.HottestVented).ToList();
        return new(
            sources,
            [.. venting.Select(source => new DesignVariable($"air passed on from the stage on {source.Name}", 0.001, 1))],
            passed => site.MultiStage(sources, [.. sources.Select((_, stage) => passed.Take(stage).Aggregate(1.0, (flow, share) => flow * share))]));
    }

    // Each heater lifts the air a share of the way to its source's limit, which keeps eqs. 16f to 16h.
    private static Arrangement InOneStage(DryingSite site, IReadOnlyList<HeatSource> sources) => new(
        sources,
        [.. sources.Select(source => new DesignVariable($"air temperature from {source.Name}", 0, 1))],
        lifts =>
        {
            var temperature = site.Outdoors.Temperature;
            return site.SingleStage(sources, [.. sources.Zip(lifts, (source, lift) => temperature = double.Lerp(temperature, source.AirTemperature, lift))]);
        });
}
