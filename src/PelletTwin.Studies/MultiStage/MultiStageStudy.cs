using PelletTwin.Input.Economics;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Studies.Drying;

namespace PelletTwin.Studies.MultiStage;

/// <summary>Finds the cheapest multi-stage and single-stage dryers for a site's heat sources, and where they break even.</summary>
internal sealed class MultiStageStudy : IStudyKind
{
    public string Name => "multi-stage-drying";

    public string Title => "Multi-stage against single-stage drying";

    public Study Read(Setting root)
    {
        var (site, terms, currency) = ReadInputs(root);
        return context =>
        {
            var (multi, single) = (new CostCurve(DryingSystem.MultiStage, site, terms, context), new CostCurve(DryingSystem.SingleStage, site, terms, context));
            return multi.Best is null && single.Best is null ? throw multi.Failure! : new MultiStageReport(site, terms, currency, multi, single).Result();
        };
    }

    public static (DryingSite Site, Terms Terms, string Currency) ReadInputs(Setting root)
    {
        var substances = Substances.Read(root);
        var prices = PriceSettings.Read(root, substances);
        var electricity = root.Required("prices").Required("electricity").Price(prices.Currency, Dimensions.Energy, "MWh");
        var equipment = Equipment.Read(root.Optional("equipment"));
        if (prices.Currency != "EUR" && root.Optional("equipment")?.Optional("price-factor") is null)
        {
            throw root.Required("prices").Error($"equipment is priced in euros of 2002. Give 'price-factor' under 'equipment' to turn those into {prices.Currency}.");
        }

        var feed = DryerFeed.Read(root.Required("feed"));
        var (target, outdoors) = (feed.ReadTarget(root.Required("target-moisture")), OutdoorAir.Read(root.Optional("ambient")));
        var sources = HeatSource.ReadAll(root.Required("heat-sources"), prices.Currency);
        var section = root.Required("air-demand");
        IAirDemand demand = (section.Optional("measured"), section.Optional("belt-model")) switch
        {
            ({ } table, null) => MeasuredDemand.Read(table, feed, target, sources[^1].AirTemperature),
            (null, { } model) => ModelledDemand.Read(model, substances, equipment.AirVelocity, feed, target, outdoors, sources),
            _ => throw section.Error("give either 'measured' or 'belt-model'."),
        };
        var site = new DryingSite(feed, target, outdoors, sources, demand, equipment) { RunningTime = RunningTime.Read(root) };
        site = site with { HottestVented = root.Optional("hottest-vented-stage")?.Quantity(Dimensions.Temperature, 0, 300) ?? site.HottestVented };
        return (site, new Terms(root.Required("amortisation-years").Number(0.5, 100), root.Optional("interest")?.Share(max: 0.5) ?? 0, electricity), prices.Currency);
    }
}
