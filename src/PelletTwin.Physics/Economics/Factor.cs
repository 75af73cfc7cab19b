using PelletTwin.Physics.Burners;

namespace PelletTwin.Physics.Economics;

/// <summary>What a fuel's price or emission factor is counted by.</summary>
internal enum FuelBasis
{
    MassAsFired,
    HigherHeat,
    LowerHeat,
    NormalVolume,
}

/// <summary>A price, emission factor or weight in SI, with its source and year.</summary>
internal sealed record Factor(double Value, string Source, FuelBasis Basis = FuelBasis.MassAsFired)
{
    public double PerKilogramOf(Fuel fuel) => Value * Basis switch
    {
        FuelBasis.HigherHeat => fuel.DryFraction * fuel.HigherHeatingValue,
        FuelBasis.LowerHeat => fuel.LowerHeatingValue,
        FuelBasis.NormalVolume => 1 / fuel.NormalDensity!.Value,
        _ => 1,
    };

    public Factor Times(double scale) => this with { Value = Value * scale };
}
