using PelletTwin.Input.Settings;
using PelletTwin.Physics.Emissions;

namespace PelletTwin.Studies.Ranking;

/// <summary>Something that options are judged on. Only the ratios of weights matter.</summary>
internal sealed record Criterion(string Name, string Unit, double Weight, Preference Preference)
{
    public const string Energy = "energy", Cost = "cost", FuelQuality = "fuel-quality", Impacts = "impacts";

    /// <summary>Mani 2005, Table 5.4, with cost in US dollars of 2004.</summary>
    public static IReadOnlyList<Criterion> Standard { get; } =
    [
        new(Energy, "MJ/t", 0.25, new(PreferenceShape.VShape, Strict: 50)),
        new(Cost, "USD/t", 0.25, new(PreferenceShape.VShape, Strict: 3)),
        new(FuelQuality, "score", 0.25, new(PreferenceShape.Level, 0.5, 1.5)) { IsMoreBetter = true },
        Of(Impact.Climate, 20), Of(Impact.AcidRain, 0.2), Of(Impact.Smog, 0.5), Of(Impact.HumanToxicity, 0.2),
    ];

    public bool IsMoreBetter { get; init; }

    /// <summary>Criteria of one group are given more or less weight together.</summary>
    public string Group { get; init; } = Name;

    public string Source { get; init; } = "Mani 2005, Table 5.4";

    private static Criterion Of(Impact impact, double strict) => new(impact.ToKebabCase(), "kg/t", 0.0625, new(PreferenceShape.VShape, Strict: strict)) { Group = Impacts };
}
