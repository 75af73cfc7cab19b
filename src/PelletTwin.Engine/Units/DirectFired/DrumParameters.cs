namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>What calibration may change about any direct-fired drum.</summary>
internal sealed record DrumParameters(ModelParameter DryingRate, ModelParameter ResidenceTime, ModelParameter BurnerEfficiency)
{
    // A burner's loss is known to about this share, and the fuel's flow and heating value to about 3 %.
    private const double LossDoubt = 0.25, FuelDoubt = 0.03;

    /// <summary>The cascade equations give 1.4: drag grows with the square of the gas speed, less the fall in its coefficient.</summary>
    public static ModelParameter GasExponent { get; } = new("residence-gas-exponent", "Fall of residence time with gas flow", 1.4, 0, 3, 0.5);

    public static ModelParameter ProbeLag { get; } = new("outlet-probe-lag", "Lag of the outlet probe", 25, 1, 300, 0.8, "s");

    /// <summary>A screw or a moving floor meters volume, so wetter feed weighs more (1). A weigh feeder holds the wet rate (0).</summary>
    public static ModelParameter FeederCoupling { get; } = new("feeder-coupling", "Share of a moisture change that the feed weigher sees", 0.6, 0, 1, 0.5) { HasNaturalBounds = true };

    /// <summary>Only a pellet weigher can show it.</summary>
    public static ModelParameter FeedScale { get; } = new("feed-scale", "Reading of the feed weigher against the true rate", 1, 0.8, 1.25, 0.02);

    public static ModelParameter FeedMoistureWander { get; } = new("feed-moisture-wander", "Change of feed moisture in an hour", 0.06, 0.005, 0.5, 0.8, "kg/kg");

    public static ModelParameter FeedRateWander { get; } = new("feed-rate-wander", "Change of the feeder's rate in an hour", 0.08, 0.003, 1, 1, "share");

    public static DrumParameters For(double residenceTime, double burnerEfficiency) => new(
        new("drying-rate", "Drying rate against the published law", 1, 0.01, 100, 1),
        new("residence-time", "Residence time at the design gas flow", residenceTime, 20, 7200, 0.6, "s"),
        new("burner-efficiency", "Burner efficiency", burnerEfficiency, 0.2, 1, Math.Max(FuelDoubt, LossDoubt * (1 - burnerEfficiency))));

    public IEnumerable<ModelParameter> All() => [DryingRate, ResidenceTime, GasExponent, BurnerEfficiency, ProbeLag, FeederCoupling, FeedScale, FeedMoistureWander, FeedRateWander];
}
