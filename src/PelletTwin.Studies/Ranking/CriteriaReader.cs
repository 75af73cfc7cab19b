using PelletTwin.Input.Settings;
using PelletTwin.Physics.Economics;

namespace PelletTwin.Studies.Ranking;

/// <summary>Reads <c>criteria</c>: changes to the standard ones by name, and under <c>extra</c> those that each option gives a score for.</summary>
internal static class CriteriaReader
{
    public static IReadOnlyList<Criterion> Read(Setting? section, Prices prices)
    {
        List<Criterion> criteria =
        [
            .. Criterion.Standard.Select(standard => Change(standard.Name == Criterion.Cost ? InCurrency(standard, prices) : standard, section?.Optional(standard.Name))),
            .. (section?.Optional("extra")?.Entries() ?? []).Select(entry => ReadExtra(entry.Key, entry.Value)),
        ];
        return criteria.Exists(criterion => criterion.Weight > 0) ? criteria : throw section!.Error("every weight is zero.");
    }

    private static Criterion InCurrency(Criterion cost, Prices prices) =>
        cost with { Unit = $"{prices.Currency}/t", Preference = cost.Preference with { Strict = cost.Preference.Strict * (prices.PerDollar ?? 1) } };

    private static Criterion ReadExtra(string name, Setting section)
    {
        if (Criterion.Standard.Any(standard => standard.Name == name || standard.Group == name))
        {
            throw section.Error("this name is taken by a standard criterion. Move it up, out of 'extra', or choose another.");
        }

        _ = section.Required("weight");
        return Change(new Criterion(name, "score", 0, new(PreferenceShape.Usual)) { IsMoreBetter = section.Required("better").Choice("higher", "lower") == "higher" }, section);
    }

    private static Criterion Change(Criterion known, Setting? section)
    {
        if (section is null)
        {
            return known;
        }

        // A threshold that the function does not use is not asked for, so it is refused as an unknown key.
        var shape = new Preference(section.Optional("function")?.Choice<PreferenceShape>() ?? known.Preference.Shape);
        double Threshold(string key, bool isUsed, bool isKnown, double usual) =>
            !isUsed ? 0 : (isKnown ? section.Optional(key) : section.Required(key)) is { } given ? InUnit(given, known.Unit) : usual;
        var preference = shape with
        {
            Indifference = Threshold("indifference", shape.UsesIndifference, known.Preference.UsesIndifference, known.Preference.Indifference),
            Strict = Threshold("preference", shape.UsesStrict, known.Preference.UsesStrict, known.Preference.Strict),
        };
        return preference.UsesStrict && preference.Strict <= preference.Indifference
            ? throw section.Error($"'preference' must be above {(preference.UsesIndifference ? "'indifference'" : "zero")}.")
            : known with { Weight = section.Optional("weight")?.Share() ?? known.Weight, Preference = preference, Source = Path.GetFileName(section.File) };
    }

    private static double InUnit(Setting threshold, string unit) => threshold.NumberAndUnit() is ( >= 0 and var value, var given) && (given.Length == 0 || given == unit)
        ? value
        : throw threshold.Error($"expected zero or more, in {unit}, but found '{threshold.Text()}'.");
}
