using PelletTwin.Physics.Burners;

namespace PelletTwin.Physics.Economics;

/// <summary>What a plant used over any span: a shift, a second, or a kg of pellets. Costs and emissions come out for the same span.</summary>
/// <param name="Fuel">What the dryer burns, or null without a dryer.</param>
/// <param name="FuelMass">kg as fired.</param>
/// <param name="Electricity">J.</param>
internal sealed record Consumption(Fuel? Fuel, double FuelMass, double Electricity)
{
    /// <summary>m³.</summary>
    public double Diesel { get; init; }

    /// <summary>kg of dry matter through the dryer.</summary>
    public double DriedMatter { get; init; }
}
