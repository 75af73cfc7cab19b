using System.Collections.Immutable;
using PelletTwin.Physics.Economics;

namespace PelletTwin.Physics.Emissions;

/// <summary>A factor for each pollutant that has one.</summary>
internal sealed record FactorSet(ImmutableSortedDictionary<Pollutant, Factor> Factors)
{
    public static FactorSet Empty { get; } = new(ImmutableSortedDictionary<Pollutant, Factor>.Empty);

    /// <summary>Zero for a pollutant that has no factor.</summary>
    public double this[Pollutant pollutant] => Factors.GetValueOrDefault(pollutant)?.Value ?? 0;

    /// <summary>Values as published, with the factor that takes their unit to SI.</summary>
    public static FactorSet Of(Factor unit, params (Pollutant Pollutant, double Value)[] values) =>
        new(values.ToImmutableSortedDictionary(each => each.Pollutant, each => unit.Times(each.Value)));

    /// <summary>This set, with the other's factors added or taking the place of its own.</summary>
    public FactorSet With(FactorSet other) => new(Factors.SetItems(other.Factors));

    public FactorSet Select(Func<Factor, Factor> change) => new(Factors.ToImmutableSortedDictionary(each => each.Key, each => change(each.Value)));
}
