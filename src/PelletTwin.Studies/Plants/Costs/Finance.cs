using PelletTwin.Physics.Economics;

namespace PelletTwin.Studies.Plants.Costs;

/// <summary>Prices, and the terms on which a plant is run and paid for. The defaults are those of Mani 2005, Appendix VII.</summary>
internal sealed record Finance(Prices Prices)
{
    /// <summary>s in a year.</summary>
    public double RunningTime { get; init; } = 310 * 24 * 3600;

    public double Interest { get; init; } = 0.06;

    /// <summary>People at work whenever the plant runs.</summary>
    public double Staff { get; init; } = 10;

    /// <summary>Each year, as a share of the installed cost.</summary>
    public double Maintenance { get; init; }

    /// <summary>Each year.</summary>
    public double OtherCosts { get; init; }

    /// <summary>Equipment prices now, over those of 2004.</summary>
    public double PriceIndex { get; init; } = 1;

    /// <summary>Per kg as delivered, when it differs from the wet feed's.</summary>
    public Factor? DryFeedPrice { get; init; }

    /// <summary>Charge fuel from the plant's own flow at its price, on top of what it cost to make.</summary>
    public bool ChargesOwnFuel { get; init; }

    public double PerDollarOf2004 => PriceIndex * Prices.PerDollar!.Value;
}
