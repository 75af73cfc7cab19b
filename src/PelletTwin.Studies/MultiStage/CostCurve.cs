namespace PelletTwin.Studies.MultiStage;

/// <summary>
/// A system's least yearly cost on any terms. Limits do not depend on the terms and costs are linear in them, so the best plans are few:
/// those found on a spread of terms are kept, and the cheapest of them is taken in between.
/// </summary>
internal sealed class CostCurve
{
    public const double LongestYears = 35;
    public const double CheapestPower = 0.2;
    public const double DearestPower = 3;

    private readonly DryingSite site;
    private readonly List<DryerPlan> plans;

    public CostCurve(DryingSystem system, DryingSite site, Terms terms, StudyContext context)
    {
        this.site = site;
        System = system;
        IReadOnlyList<PricedPlan> found;
        try
        {
            found = system.Optimise(site, terms, context);
        }
        catch (NoSolutionException failure)
        {
            (Failure, plans) = (failure, []);
            return;
        }

        Best = found[0];
        context.ReportProgress($"{system.Name} drying on other terms, for the break-even");
        Terms[] spread =
        [
            terms with { Years = 1 }, terms with { Years = 3 }, terms with { Years = 8 }, terms with { Years = LongestYears },
            new(1, terms.Interest, CheapestPower * terms.Electricity), new(LongestYears, terms.Interest, DearestPower * terms.Electricity),
        ];
        var quiet = context with { ReportProgress = _ => { } };
        plans = [.. found.Concat(spread.SelectMany(other => system.Optimise(site, other, quiet))).Select(priced => priced.Plan)];
    }

    public DryingSystem System { get; }

    /// <summary>On the study's own terms. Null when the system cannot dry the feed.</summary>
    public PricedPlan? Best { get; }

    /// <summary>Why it cannot.</summary>
    public NoSolutionException? Failure { get; }

    /// <summary>NaN when the system cannot dry the feed.</summary>
    public double At(Terms terms) => plans.Count == 0 ? double.NaN : plans.Min(plan => site.AnnualCost(plan, terms));
}
