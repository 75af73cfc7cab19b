using PelletTwin.Physics.Properties;
using PelletTwin.Physics.SteamBelt;

namespace PelletTwin.Studies.SteamBelt;

/// <summary>A sized dryer at steady state. Flows are in kg/s and duties in W.</summary>
internal sealed record SteamBeltPoint(SteamBeltDesign Design, IReadOnlyList<SectionPass> Passes, BeltSize Size, IReadOnlyList<CircuitBalance> Circuits)
{
    /// <summary>°C (Alamia 2015, Table 5).</summary>
    public const double CondensateTemperature = 50;

    public ColumnReading Product => Passes[^1].End;

    /// <summary>s.</summary>
    public double ResidenceTime => Passes.Sum(pass => pass.End.Time);

    public double Evaporated => Circuits.Sum(circuit => circuit.Vapour);

    public double Heat => Enumerable.Range(0, Circuits.Count).Sum(ExchangerDuty);

    public double FanPower => Circuits.Sum(circuit => circuit.FanPower);

    public double HeatLoss => Circuits.Sum(circuit => circuit.HeatLoss);

    /// <summary>The vapour that can be used. A dryer of one section has no separate vent for the air.</summary>
    public IEnumerable<CircuitBalance> Recovered => Circuits.Skip(Circuits.Count > 1 ? 1 : 0);

    /// <summary>The heat in the vapour that leaves with the air.</summary>
    public double EvacuatedHeat => Circuits.Count > 1 ? Circuits[0].VapourHeatAbove(Design.FeedTemperature) : 0;

    /// <summary>With all of the vapour condensed, as in Table 5.</summary>
    public double CondenserDuty => Design.VapourUse == VapourUse.Condenser ? Circuits.Sum(circuit => circuit.VapourHeatAbove(CondensateTemperature)) : 0;

    public double GasificationSteam => Design.VapourUse == VapourUse.Gasifier ? Recovered.Sum(circuit => circuit.Vapour) : 0;

    /// <summary>Eq. 30.</summary>
    public double EnergyEfficiency => 1 - (HeatLoss + EvacuatedHeat) / (Heat + FanPower);

    /// <summary>J per kg of dry matter (eq. C.5). Vapour for a condenser is worth no superheating.</summary>
    public double LeastExergy => DryingExergy.Least(
        Design.Chip.Material,
        (Design.FeedMoisture, Design.FeedTemperature),
        (Product.Moisture, Product.ChipTemperature),
        Design.VapourUse == VapourUse.Gasifier ? Passes[^1].Section.SteamTemperature : Physics.Beds.SuperheatedSteam.BoilingPoint);

    /// <summary>J per kg of dry matter (eq. C.6).</summary>
    public double SpentExergy =>
        (FanPower + Design.Sections.Select((plan, i) => Math.Max(0, ExchangerDuty(i)) * DryingExergy.Carnot(plan.HeatingTemperature)).Sum()) / Design.DryFeed;

    public double ExergyEfficiency => LeastExergy / SpentExergy;

    /// <summary>For a gasifier, the last exchanger also brings the recovered vapour to its own steam's temperature.</summary>
    public double ExchangerDuty(int section) => Circuits[section].ExchangerDuty + (Design.VapourUse == VapourUse.Gasifier && section == Circuits.Count - 1
        ? Recovered.Sum(circuit => circuit.Vapour * (Water.Vapour.Enthalpy(Passes[^1].Section.SteamTemperature) - Water.Vapour.Enthalpy(circuit.ReturnTemperature)))
        : 0);

    /// <exception cref="NoSolutionException">A section's steam returns too cold.</exception>
    public SteamBeltPoint Checked(double condensationLimit) => Circuits.Index().MinBy(circuit => circuit.Item.ReturnTemperature) is var (index, coldest) && coldest.ReturnTemperature < condensationLimit
        ? throw new NoSolutionException(
            "condensation limit",
            $"The steam of section {index + 1} returns at {coldest.ReturnTemperature:F1} °C, below the limit of {condensationLimit:G4} °C. Use hotter or faster steam there, or a lower bed.")
        : this;
}
