namespace PelletTwin.Simulator.Parts;

/// <summary>kg of dry matter, kg of water, and their heat in J above 0 °C.</summary>
internal readonly record struct Parcel(double Dry, double Water, double Heat)
{
    private const double WoodHeatCapacity = 1400;

    public double Capacity => (Dry * WoodHeatCapacity) + (Water * Vapour.LiquidHeatCapacity);

    /// <summary>°C.</summary>
    public double Temperature => Heat / Capacity;

    public static Parcel operator +(Parcel a, Parcel b) => new(a.Dry + b.Dry, a.Water + b.Water, a.Heat + b.Heat);

    public static Parcel operator *(Parcel a, double share) => new(a.Dry * share, a.Water * share, a.Heat * share);

    /// <summary>What a flow brings in one second.</summary>
    public static Parcel Of(Solids flow, double celsius) => new(flow.Dry, flow.Water, new Parcel(flow.Dry, flow.Water, 0).Capacity * celsius);
}
