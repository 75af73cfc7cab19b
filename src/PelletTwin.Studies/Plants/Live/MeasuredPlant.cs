using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;
using PelletTwin.Reports;

namespace PelletTwin.Studies.Plants.Live;

/// <summary>What a scenario takes from the live plant.</summary>
/// <param name="Burner">The one that was in use.</param>
/// <param name="Pellets">kg/s while running.</param>
/// <param name="FeedMoisture">At the dryer's inlet.</param>
/// <param name="OutletMoisture">At its outlet, which is taken as the pellets' too.</param>
/// <param name="FuelEnergy">J per kg of pellets, on the lower heating value.</param>
internal sealed record MeasuredPlant(Burner Burner, double Pellets, WetBasis FeedMoisture, WetBasis OutletMoisture, double FuelEnergy)
{
    /// <summary>s in a year.</summary>
    public double? RunningTime { get; init; }

    public StageEnergy? Mill { get; init; }

    public StageEnergy? Press { get; init; }

    public StageEnergy? Auxiliaries { get; init; }

    /// <summary>Which line and period the figures are from.</summary>
    public string Origin { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The dryer that, with the present burner, gives back the measured fuel per tonne.</summary>
    public HeatDemandDryer Dryer
    {
        get
        {
            var heat = FuelEnergy * Burner.Efficiency / ((1 - OutletMoisture.Fraction) * (FeedMoisture.ToDryBasis().Ratio - OutletMoisture.ToDryBasis().Ratio));
            return new(heat, $"The dryer takes {heat / 1e3:F0} MJ from the burner per tonne of water, as it did with {Burner.Fuel.Name} at {100 * Burner.Efficiency:F0} % efficiency.");
        }
    }

    public Table Describe() => new(
        $"From the plant: {Origin}",
        ["Quantity", "Measured", "Unit"],
        [
            ["Pellets while running", 3.6 * Pellets, "t/h"],
            ["Running, scaled to a year", RunningTime / 3600, "h"],
            ["Feed moisture", FeedMoisture.Percent, "%wb"],
            ["Outlet moisture", OutletMoisture.Percent, "%wb"],
            ["Fuel, on its lower heating value", FuelEnergy / 1e3, "MJ/t"],
            ["Mill", Mill?.PerKilogram / 3600, "kWh/t"],
            ["Press", Press?.PerKilogram / 3600, "kWh/t"],
            ["Auxiliaries", Auxiliaries?.PerKilogram / 3600, "kWh/t"],
        ]);
}
