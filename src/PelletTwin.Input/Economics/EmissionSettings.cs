using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Emissions;

namespace PelletTwin.Input.Economics;

/// <summary>Reads the <c>emissions</c> section, which is the same in a plant's config and in a study. It changes only the factors it names.</summary>
internal static class EmissionSettings
{
    private static readonly Dimension Emitted = new("mass", [.. Dimensions.Mass.Units, new Unit("mg", 1e-6)]);

    public static EmissionFactors Read(Setting root, Substances substances)
    {
        var known = EmissionFactors.BuiltIn;
        if (root.Optional("emissions") is not { } section)
        {
            return known;
        }

        var source = RateUnits.SourceOf(section);
        FactorSet Given(string key, Dimension per, string example) => ReadSet(section.Optional(key), value => new(value.Rate(MassOf(value), per, example), source));
        FactorSet GivenPotentials(Impact impact) => ReadSet(section.Optional("impacts")?.Optional(impact.ToKebabCase()), value => new(value.Number(0, 1e12), source));
        return new EmissionFactors
        {
            Electricity = (section.Optional("electricity-mix") is { } mix ? ReadMix(mix) : known.Electricity).With(Given("electricity", Dimensions.Energy, "g/kWh")),
            Diesel = known.Diesel.With(Given("diesel", RateUnits.Liquid, "g/l")),
            Drying = known.Drying.With(Given("drying", Dimensions.Mass, "kg/t")),
            Fuels = substances.Fuels.DistinctBy(fuel => fuel.Name)
                .Select(fuel => (Fuel: fuel, Section: section.Optional("fuels")?.Optional(fuel.Name)))
                .Where(each => each.Section is not null)
                .ToDictionary(each => each.Fuel.Name, each => ReadFuel(each.Section!, each.Fuel, source)),
            Potentials = known.Potentials.ToDictionary(each => each.Key, each => each.Value.With(GivenPotentials(each.Key))),
        };
    }

    private static FuelFactors ReadFuel(Setting section, Fuel fuel, string source)
    {
        var known = FuelFactors.Suiting(fuel);
        FactorSet Given(string key) => ReadSet(section.Optional(key), value => value.FuelRate(MassOf(value), fuel, source, "g/kg"));
        return new FuelFactors(section.Optional("fossil-share")?.Share() ?? known.FossilShare, known.Supply.With(Given("supply")), known.Combustion.With(Given("combustion")));
    }

    private static FactorSet ReadMix(Setting section)
    {
        var mix = ElectricityMix.Stations.Keys.Select(station => (Station: station, Share: section.Optional(station)?.Share() ?? 0)).Where(part => part.Share > 0).ToList();
        section.RejectUnknownKeys();
        var total = mix.Sum(part => part.Share);
        return Math.Abs(total - 1) < 0.005 ? ElectricityMix.Of(mix) : throw section.Error($"the shares add up to {100 * total:0.#} %, not 100 %.");
    }

    private static FactorSet ReadSet(Setting? section, Func<Setting, Factor> read) => Enum.GetValues<Pollutant>().Aggregate(
        FactorSet.Empty,
        (set, pollutant) => section?.Optional(pollutant.ToString().ToLowerInvariant()) is { } value ? new FactorSet(set.Factors.Add(pollutant, read(value))) : set);

    private static Func<string, double> MassOf(Setting setting) => symbol => setting.FindUnit(symbol, [Emitted]).Unit.Factor;
}
