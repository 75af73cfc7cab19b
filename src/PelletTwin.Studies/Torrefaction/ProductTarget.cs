using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Torrefaction.Chemistry;
using PelletTwin.Physics.Torrefaction.Reactor;

namespace PelletTwin.Studies.Torrefaction;

/// <summary>A quality of the product to reach.</summary>
/// <param name="Name">Such as "energy yield".</param>
/// <param name="Value">In <paramref name="Unit"/>.</param>
/// <param name="Raw">The same quality of the feed.</param>
/// <param name="Unit">As shown to users.</param>
/// <param name="Of">Reads it from a bed.</param>
internal sealed record ProductTarget(string Name, double Value, double Raw, string Unit, Func<BedProfile, double> Of)
{
    public static ProductTarget EnergyYield(double share) => new("energy yield", 100 * share, 100, "%", bed => 100 * bed.EnergyYield);

    public static ProductTarget Read(Setting section, Feedstock wood) =>
        (section.Optional("energy-yield"), section.Optional("solid-yield"), section.Optional("heating-value")) switch
        {
            ({ } energy, null, null) => EnergyYield(energy.Share(0.5, 0.999)),
            (null, { } solid, null) => new("solid yield", 100 * solid.Share(0.4, 0.999), 100, "%", bed => 100 * bed.Conversion.SolidYield),
            (null, null, { } heat) => new(
                "heating value", heat.Quantity(Dimensions.SpecificEnergy, 1.001 * wood.HigherHeatingValue, 35e6) / 1e6, wood.HigherHeatingValue / 1e6, "MJ/kg", bed => bed.HeatingValue / 1e6),
            _ => throw section.Error("give one of 'energy-yield', 'solid-yield' and 'heating-value'."),
        };

    /// <summary>Positive when the product is roasted past the target. The logarithm makes it nearly linear in temperature.</summary>
    public double Overshoot(BedProfile bed) => Math.Log(Math.Max(1e-12, (Of(bed) - Raw) / (Value - Raw)));
}
