namespace PelletTwin.Input.Units;

/// <summary>A kind of quantity and the units it may be given in. The first unit is the one used in messages.</summary>
internal sealed class Dimension(string name, params Unit[] units)
{
    public string Name => name;

    public IReadOnlyList<Unit> Units => units;

    public Unit Usual => units[0];

    public Unit this[string symbol] => Find(symbol) ?? throw new ArgumentException($"'{symbol}' is not a unit of {name}.", nameof(symbol));

    public Unit? Find(string symbol)
    {
        var wanted = Normalise(symbol);
        return Match(StringComparison.Ordinal) ?? (CaseMatters(wanted) ? null : Match(StringComparison.OrdinalIgnoreCase));

        Unit? Match(StringComparison comparison) =>
            Array.Find(units, unit => unit.Aliases.Prepend(unit.Symbol).Any(spelling => Normalise(spelling).Equals(wanted, comparison)));
    }

    // Milli and mega differ only by case: mW is not MW, and Mm is not mm.
    private static bool CaseMatters(string symbol) => symbol is "mW" or "mPa" or "Mm" or "mJ" or "MA" or "mg" or "Mg";

    private static string Normalise(string symbol) => string.Concat(symbol.Select(c => c switch
    {
        '³' => "3",
        '²' => "2",
        '℃' => "degC",
        '°' or 'º' => "deg",
        'μ' or 'µ' => "u",
        '.' or '·' or '^' or '*' or '(' or ')' or '[' or ']' => "",
        _ => char.IsWhiteSpace(c) ? "" : c.ToString(),
    }));
}
