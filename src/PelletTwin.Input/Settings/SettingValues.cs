using System.Globalization;
using System.Text.RegularExpressions;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Input.Settings;

/// <summary>Reads a setting as a number, a quantity or a choice. Bounds are inclusive and in SI.</summary>
internal static partial class SettingValues
{
    public static double Number(this Setting setting, double min = double.MinValue, double max = double.MaxValue)
    {
        var (value, unit) = setting.Expect(Expectation.Number).NumberAndUnit();
        return unit.Length > 0 ? throw setting.Error($"expected a plain number, but found '{setting.Text()}'.") : Within(setting, value, min, max, new Unit("", 1));
    }

    public static int WholeNumber(this Setting setting, int min = 0, int max = int.MaxValue)
    {
        var value = setting.Number(min, max);
        return double.IsInteger(value) ? (int)value : throw setting.Error($"expected a whole number, but found '{setting.Text()}'.");
    }

    /// <summary>A number and a unit, such as <c>3.8 m</c>, in SI.</summary>
    public static double Quantity(this Setting setting, Dimension dimension, double min = double.MinValue, double max = double.MaxValue)
    {
        var (value, symbol) = setting.Expect(new() { Dimension = dimension }).NumberAndUnit();
        if (symbol.Length == 0)
        {
            throw setting.Error($"'{setting.Text()}' needs a unit of {dimension.Name}, as in '{setting.Text()} {dimension.Usual.Symbol}'.");
        }

        var unit = setting.FindUnit(symbol, [dimension]).Unit;
        return Within(setting, unit.ToSi(value), min, max, unit);
    }

    /// <summary>A quantity above zero.</summary>
    public static double Positive(this Setting setting, Dimension dimension, double max = double.MaxValue) =>
        setting.Quantity(dimension, max: max) is > 0 and var value ? value : throw setting.Error($"'{setting.Text()}' must be above zero.");

    /// <summary>A share written as <c>90 %</c> or as <c>0.9</c>.</summary>
    public static double Share(this Setting setting, double min = 0, double max = 1)
    {
        var (value, symbol) = setting.Expect(Expectation.Share).NumberAndUnit();
        if (symbol.Length == 0 && value > max)
        {
            throw setting.Error($"'{setting.Text()}' is too large for a fraction. Did you mean '{setting.Text()} %'?");
        }

        return symbol.Length == 0 ? setting.Number(min, max) : setting.Quantity(Dimensions.Share, min, max);
    }

    public static WetBasis Moisture(this Setting setting) => new(setting.Quantity(Dimensions.Moisture, 0, 0.95));

    public static TimeSpan Duration(this Setting setting, TimeSpan? min = null, TimeSpan? max = null) =>
        TimeSpan.FromSeconds(setting.Quantity(Dimensions.Time, min?.TotalSeconds ?? 0, (max ?? TimeSpan.FromDays(36_500)).TotalSeconds));

    public static bool Flag(this Setting setting) => setting.Expect(Expectation.Flag).Text().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => throw setting.Error($"expected true or false, but found '{setting.Text()}'."),
    };

    /// <summary>The option whose name the setting gives, in any case.</summary>
    public static T Choice<T>(this Setting setting, IEnumerable<T> options, Func<T, string> nameOf)
    {
        var all = options.ToList();
        setting.Expect(new() { Choices = all.Select(nameOf) });
        var index = all.FindIndex(option => nameOf(option).Equals(setting.Text(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? all[index] : throw setting.Error($"'{setting.Text()}' is not known. {Spelling.Suggest(setting.Text(), all.Select(nameOf))}");
    }

    public static string Choice(this Setting setting, params string[] names) => setting.Choice(names, name => name);

    /// <summary>An enum member, written in kebab case.</summary>
    public static T Choice<T>(this Setting setting)
        where T : struct, Enum => setting.Choice(Enum.GetValues<T>(), value => value.ToKebabCase());

    /// <summary>How users see and write an enum member: <c>CounterCurrent</c> is <c>counter-current</c>.</summary>
    public static string ToKebabCase(this Enum value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A file or folder, relative to the settings file.</summary>
    public static string FilePath(this Setting setting) => Path.GetFullPath(setting.Expect(Expectation.Path).Text(), Path.GetDirectoryName(Path.GetFullPath(setting.File))!);

    public static (Dimension Dimension, Unit Unit) FindUnit(this Setting setting, string symbol, IReadOnlyList<Dimension> dimensions)
    {
        foreach (var dimension in dimensions)
        {
            if (dimension.Find(symbol) is { } unit)
            {
                return (dimension, unit);
            }
        }

        // Nm3/h and m3/h, or %wb and %db, are one letter apart, so the whole list goes with the guess.
        var symbols = dimensions.SelectMany(dimension => dimension.Units).Select(unit => unit.Symbol).ToList();
        var guess = symbol != "%" && Spelling.Nearest(symbol, symbols) is { } nearest ? $"Did you mean '{nearest}'? " : "";
        throw setting.Error($"'{symbol}' is not a unit of {string.Join(" or ", dimensions.Select(d => d.Name))}. {guess}Choose from: {string.Join(", ", symbols)}.");
    }

    /// <summary>Splits <c>12.8 m</c>. A decimal comma is read unless it could also separate thousands.</summary>
    public static (double Value, string Unit) NumberAndUnit(this Setting setting)
    {
        var match = NumberThenUnit().Match(setting.Text().Replace('−', '-'));
        var digits = match.Groups["number"].Value;
        if (CouldBeThousands().IsMatch(digits))
        {
            throw setting.Error($"'{digits}' could mean {digits.Replace(",", "", StringComparison.Ordinal)} or {digits.Replace(',', '.')}. Write one of those.");
        }

        return double.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? (value, match.Groups["unit"].Value)
            : throw setting.Error($"expected a number, but found '{setting.Text()}'.");
    }

    private static double Within(Setting setting, double value, double min, double max, Unit unit)
    {
        string Show(double si) => FormattableString.Invariant($"{unit.FromSi(si):G6} {unit.Symbol}").TrimEnd();
        return value >= min && value <= max
            ? value
            : throw setting.Error($"'{setting.Text()}' must be {(value < min ? "at least " + Show(min) : "at most " + Show(max))}.");
    }

    [GeneratedRegex(@"^(?<number>[+-]?[0-9.,]+([eE][+-]?[0-9]+)?)\s*(?<unit>.*)$")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex CouldBeThousands();
}
