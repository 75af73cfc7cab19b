using System.Collections.Frozen;
using System.Text.RegularExpressions;
using PelletTwin.Input.Units;

namespace PelletTwin.Adapters.Tables;

/// <summary>Recognises units in headers and cells.</summary>
internal static partial class UnitText
{
    private static readonly Dimension[] All = [.. typeof(Dimensions).GetProperties().Select(property => property.GetValue(null)).OfType<Dimension>()];

    private static readonly FrozenSet<string> Known = All
        .SelectMany(dimension => dimension.Units).SelectMany(unit => unit.Aliases.Append(unit.Symbol))
        .Concat(["-", "mm/mm", "in/in", "mm/min", "mV", "deg", "ppm", "cycles", "count", "segments", "daN", "gf", "ksi", "kp", "Nm", "W/m2", "g/cc", "TS", "RN"])
        .Select(Plain).ToFrozenSet();

    public static bool IsKnown(string text) => text.Length is > 0 and < 16 && Known.Contains(Plain(text));

    /// <summary>Only exact symbols are converted, since mW and MW differ only by case.</summary>
    public static bool TryConvert(ref double value, string from, string to)
    {
        foreach (var dimension in All)
        {
            if (dimension.Units.FirstOrDefault(unit => unit.Symbol == from) is { } given && dimension.Units.FirstOrDefault(unit => unit.Symbol == to) is { } wanted)
            {
                value = wanted.FromSi(given.ToSi(value));
                return true;
            }
        }

        return false;
    }

    public static bool IsBracketed(string text) => text is ['(', .., ')'] or ['[', .., ']'];

    public static string Unbracket(string text) => IsBracketed(text) ? text[1..^1].Trim() : text;

    /// <summary>Splits <c>Load (kN)</c>, <c>Load [kN]</c>, <c>Load in kN</c>, <c>Load/kN</c> or <c>load_kN</c>. The unit is empty if there is none.</summary>
    public static (string Name, string Unit) Split(string heading)
    {
        if (Bracketed().Match(heading) is { Success: true } bracketed)
        {
            return (bracketed.Groups[1].Value.Trim(), bracketed.Groups[2].Value.Trim());
        }

        for (var i = Math.Max(1, heading.Length - 16); i < heading.Length - 1; i++)
        {
            if (heading[i] is ' ' or '_' or '/' or ',' && heading[(i + 1)..].Trim() is var unit && IsKnown(unit.Replace('_', '/')))
            {
                var name = heading[..i].TrimEnd(' ', ',', '/');
                return (name.EndsWith(" in", StringComparison.Ordinal) ? name[..^3] : name, unit.Replace('_', '/'));
            }
        }

        return (heading, "");
    }

    private static string Plain(string symbol) =>
        Words.Fold(Unbracket(symbol).Replace("°", "deg", StringComparison.Ordinal).Replace("℃", "degC", StringComparison.Ordinal), keep: "%/-");

    [GeneratedRegex(@"^(.*)[(\[{<（]([^()\[\]]*)[)\]}>）]$", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Bracketed();
}
