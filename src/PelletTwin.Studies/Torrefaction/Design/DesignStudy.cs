using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;

namespace PelletTwin.Studies.Torrefaction.Design;

/// <summary>A design's name as in a study file, with its result or the reason that it has none.</summary>
internal sealed record Candidate(string Name, PricedDesign? Design, NoSolutionException? Failure)
{
    public const string BaseCase = "base-case";

    public static Candidate Try(string name, Func<PricedDesign> design)
    {
        try
        {
            return new(name, design(), null);
        }
        catch (NoSolutionException failure)
        {
            return new(name, null, failure);
        }
    }
}

/// <summary>Which arrangement of a torrefaction plant costs least for a given product (Park 2014, chapter 4).</summary>
internal sealed class DesignStudy : IStudyKind
{
    private static readonly (int Cells, int Rings) UsualGrid = (24, 3);

    public string Name => "torrefaction-design";

    public string Title => "Torrefaction plant design";

    public Study Read(Setting root)
    {
        var search = ReadSearch(root);
        var baseCase = search.Plant.ReadGas(root.Required("gas"), search.Target);
        var arrangements = root.Optional("alternatives") is { } list
            ? (list.IsList ? list.Items() : [list]).Select(item => item.Choice<Arrangement>()).Distinct().ToArray()
            : Enum.GetValues<Arrangement>();
        return context => DesignReport.Of(search,
        [
            Candidate.Try(Candidate.BaseCase, () => search.BaseCase(baseCase())),
            .. arrangements.Select(arrangement => Candidate.Try(arrangement.ToKebabCase(), () => search.Optimise(arrangement, context))),
        ]);
    }

    private static DesignSearch ReadSearch(Setting root)
    {
        var substances = Substances.Read(root);
        var plant = TorrefactionPlant.Read(root, substances, UsualGrid);
        var usual = new DesignSearch(plant, ProductTarget.Read(root.Required("target"), plant.Bed.Wood), TorrefactionCosts.Read(root, substances, plant.Loop.SupportFuel));
        var limits = root.Optional("limits");
        var longest = limits?.Optional("longest-residence-time")?.Quantity(Dimensions.Time, 300, 6 * 3600) ?? usual.ResidenceTime.Longest;
        return usual with
        {
            HottestGas = limits?.Optional("hottest-gas") is { } gas ? TorrefactionPlant.ReadGasTemperature(gas) : usual.HottestGas,
            ColdestReturn = limits?.Optional("coldest-return")?.Quantity(Dimensions.Temperature, 100, 300) ?? usual.ColdestReturn,
            HottestChip = limits?.Optional("hottest-chip")?.Quantity(Dimensions.Temperature, 200, 400) ?? usual.HottestChip,
            ResidenceTime = (limits?.Optional("shortest-residence-time")?.Quantity(Dimensions.Time, 60, longest) ?? usual.ResidenceTime.Shortest, longest),
            CondenserTemperature = root.Optional("loop")?.Optional("condenser-temperature") is { } condenser
                ? TorrefactionPlant.ReadCondenserTemperature(condenser)
                : usual.CondenserTemperature,
        };
    }
}
