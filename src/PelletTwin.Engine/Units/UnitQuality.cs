using PelletTwin.Engine.Twin;
using PelletTwin.Input.Units;

namespace PelletTwin.Engine.Units;

/// <summary>A property of the product that a model predicts and a lab tests. Numbers are in SI.</summary>
/// <param name="Name">Its key under <c>lab</c>, such as <c>reactor.solid-yield</c>. The part after the dot is the line's key for its target and limits.</param>
/// <param name="Label">For people.</param>
/// <param name="Dimension">What lab results and limits may be given in.</param>
/// <param name="Unit">Of its columns.</param>
/// <param name="Output">Where the model gives it.</param>
/// <param name="Min">A lab result below this is implausible.</param>
/// <param name="Max">Likewise above this.</param>
/// <param name="ModelError">The standard deviation of an uncalibrated model's error. Drift and rejection thresholds scale with it.</param>
/// <param name="LabError">The standard deviation of one test.</param>
/// <param name="Columns">Where it is written.</param>
internal sealed record UnitQuality(
    string Name, string Label, Dimension Dimension, Unit Unit, int Output, double Min, double Max, double ModelError, double LabError, QualityColumns Columns)
{
    // Moisture errors grow with moisture, so they are corrected on a logarithmic scale whose slope is one at 10 %wb.
    private const double MoistureFloor = 0.04, MoistureScale = 0.14;

    /// <summary>The signal of an inline instrument.</summary>
    public int? Meter { get; init; }

    public bool IsOutletMoisture => Output == UnitOutputs.OutletMoisture;

    public string Key => Name[(Name.IndexOf('.', StringComparison.Ordinal) + 1)..];

    public static UnitQuality OutletMoisture(int? meter) => new(
        "dryer.outlet-moisture", "Outlet moisture", Dimensions.Moisture, Dimensions.Moisture.Usual, UnitOutputs.OutletMoisture, 0.003, 0.6, 0.02, 0.0025, QualityColumns.OutletMoisture)
    { Meter = meter };

    /// <summary>The scale on which errors add.</summary>
    public double ToScale(double value) => IsOutletMoisture ? MoistureScale * Math.Log(Math.Max(value, -0.5 * MoistureFloor) + MoistureFloor) : value;

    public double FromScale(double scaled) => IsOutletMoisture ? Math.Clamp(Math.Exp(scaled / MoistureScale) - MoistureFloor, 0, 0.95) : scaled;

    /// <summary>The change in value for a change of one on the scale.</summary>
    public double SlopeAt(double value) => IsOutletMoisture ? (Math.Max(value, 0) + MoistureFloor) / MoistureScale : 1;

    public string Show(double value) => FormattableString.Invariant($"{Unit.FromSi(value):0.0#} {Unit.Symbol}");
}

internal sealed record QualityColumns(EstimateColumn Predicted, EstimateColumn Low, EstimateColumn High, EstimateColumn Estimated, EstimateColumn Forecast)
{
    public static QualityColumns OutletMoisture { get; } = new(EstimateColumns.Predicted, EstimateColumns.Low, EstimateColumns.High, EstimateColumns.Estimated, EstimateColumns.Forecast);

    /// <summary>Names such as <c>solid_yield_predicted_pct</c>, from the stem <c>solid_yield</c> and the suffix <c>pct</c>.</summary>
    public static QualityColumns Named(string stem, string suffix, string label, string unit) => new(
        new($"{stem}_predicted_{suffix}", $"Predicted {label.ToLowerInvariant()}", unit),
        new($"{stem}_low_{suffix}", $"{label}, low end of the 95 % band", unit),
        new($"{stem}_high_{suffix}", $"{label}, high end of the 95 % band", unit),
        new($"{stem}_estimated_{suffix}", $"Estimated {label.ToLowerInvariant()}", unit),
        new($"{stem}_forecast_{suffix}", $"{label} in 5 minutes", unit));

    public IEnumerable<EstimateColumn> All() => [Predicted, Low, High, Estimated, Forecast];
}
