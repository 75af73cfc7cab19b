using PelletTwin.Physics.Economics;

namespace PelletTwin.Studies.Plants.Costs;

/// <summary>What an item costs to buy, and where that figure comes from.</summary>
internal sealed record Purchase(double Amount, string Source)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>In US dollars of 2004, for a size in SI.</summary>
    public static Purchase From(CostCorrelation correlation, double size) => new(correlation.Price(size), $"Walas 1990, in Mani 2005, {correlation.Source}")
    {
        Warnings = [.. new ValidRange($"The price of a {correlation.Name}", "its size", correlation.Smallest, correlation.Largest, correlation.Unit).Check(size / correlation.UnitSize)],
    };

    public Purchase Times(double scale) => this with { Amount = Amount * scale };
}

/// <summary>One item of a plant.</summary>
/// <param name="Name">As a study file names it.</param>
/// <param name="Price">Before installation.</param>
/// <param name="Installation">As a share of the price.</param>
/// <param name="Life">Years over which it is paid off.</param>
internal sealed record Equipment(string Name, Purchase Price, double Installation, double Life = 10)
{
    /// <summary>W of electricity, on average while the plant runs.</summary>
    public double Power { get; init; }

    /// <summary>W of rated diesel engine.</summary>
    public double Engine { get; init; }

    /// <summary>The share of the plant's running time in which the engine works.</summary>
    public double Duty { get; init; } = 0.5;

    /// <summary>m³/s: l/h = 0.73 · 0.305 · kW while it works (ASAE EP496.2, in Mani 2005, eq. 5.1).</summary>
    public double Diesel => Duty * 0.73 * 0.305 * Engine / 3.6e9;

    public double InstalledCost => Price.Amount * (1 + Installation);
}

/// <summary>The standard equipment, with a study file's changes and additions. A change that gives null takes the item out.</summary>
internal sealed record EquipmentList(IReadOnlyDictionary<string, Func<Equipment, Equipment?>> Changes)
{
    public IReadOnlyList<Equipment> SizedFor(PlantBalance balance)
    {
        var standard = StandardEquipment.SizedFor(balance);
        var added = Changes.Keys.Except(StandardEquipment.Names).Select(name => new Equipment(name, new Purchase(0, "not given"), 0));
        return [.. standard.Concat(added).Select(item => Changes.TryGetValue(item.Name, out var change) ? change(item) : item).OfType<Equipment>()];
    }
}
