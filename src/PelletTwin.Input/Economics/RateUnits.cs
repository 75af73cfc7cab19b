using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Economics;

namespace PelletTwin.Input.Economics;

/// <summary>Reads something counted per something else, such as <c>8.5 USD/GJ</c> or <c>450 g/kWh</c>.</summary>
internal static class RateUnits
{
    private const string LowerHeat = "LHV";
    private const string HigherHeat = "HHV";

    private static readonly Dimension NormalVolume = new(
        "normal volume", [.. Dimensions.NormalVolumeFlow.Units.Where(unit => unit.Symbol.EndsWith("/h", StringComparison.Ordinal)).Select(PerHourToAmount)]);

    private static readonly Dimension Heat = new("heat", [.. Dimensions.Energy.Units, new Unit("therm", Dimensions.Energy["MMBtu"].Factor / 10)]);

    public static Dimension Liquid { get; } = new("volume", [.. Dimensions.Volume.Units, new Unit("gal", 3.785411784e-3)]);

    /// <summary>The source that a section states, or else the file's own name.</summary>
    public static string SourceOf(Setting section) => section.Optional("source")?.Text() ?? Path.GetFileName(section.File);

    /// <summary>In SI. <paramref name="sizeOf"/> gives the size of the unit before the slash.</summary>
    public static double Rate(this Setting setting, Func<string, double> sizeOf, Dimension per, string example)
    {
        var (amount, below) = Split(setting, sizeOf, example);
        return amount / setting.FindUnit(below, [per]).Unit.Factor;
    }

    /// <summary>Per mass as fired, per heat (the higher heating value unless LHV follows), or per normal volume of a gas.</summary>
    public static Factor FuelRate(this Setting setting, Func<string, double> sizeOf, Fuel fuel, string source, string example)
    {
        var (amount, below) = Split(setting, sizeOf, example);
        var isLower = below.EndsWith(LowerHeat, StringComparison.OrdinalIgnoreCase);
        var (dimension, unit) = isLower || below.EndsWith(HigherHeat, StringComparison.OrdinalIgnoreCase)
            ? setting.FindUnit(below[..^LowerHeat.Length], [Heat])
            : setting.FindUnit(below, fuel.NormalDensity is null ? [Dimensions.Mass, Heat] : [Dimensions.Mass, Heat, NormalVolume]);
        var heat = isLower ? FuelBasis.LowerHeat : FuelBasis.HigherHeat;
        return new Factor(amount / unit.Factor, source, dimension == Heat ? heat : dimension == NormalVolume ? FuelBasis.NormalVolume : FuelBasis.MassAsFired);
    }

    private static (double Amount, string Below) Split(Setting setting, Func<string, double> sizeOf, string example)
    {
        var (value, unit) = setting.NumberAndUnit();
        return unit.Split('/', StringSplitOptions.TrimEntries) is not [var above, { Length: > 0 } below]
            ? throw setting.Error($"'{setting.Text()}' needs a unit with a slash, as in '{value} {example}'.")
            : value is >= 0 and < 1e12 ? (value * sizeOf(above), below)
            : throw setting.Error($"'{setting.Text()}' is {(value < 0 ? "below zero" : "too large")}.");
    }

    private static Unit PerHourToAmount(Unit flow) => new(flow.Symbol[..^2], flow.Factor * 3600);
}
