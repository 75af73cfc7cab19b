using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Economics;

namespace PelletTwin.Input.Economics;

/// <summary>Reads the <c>prices</c> section, which is the same in a plant's config and in a study.</summary>
internal static class PriceSettings
{
    private static readonly Dictionary<string, string> Signs = new() { ["USD"] = "$", ["CAD"] = "$", ["AUD"] = "$", ["NZD"] = "$", ["EUR"] = "€", ["GBP"] = "£" };

    /// <summary>The built-in prices fill in what the file leaves out, but never in another currency unless it gives an exchange rate.</summary>
    public static Prices Read(Setting root, Substances substances)
    {
        if (root.Optional("prices") is not { } section)
        {
            return Prices.BuiltIn;
        }

        var currency = section.Optional("currency") is { } code ? ReadCurrency(code) : Prices.Dollars;
        var rate = section.Optional("exchange-rate");
        if (rate is not null && currency == Prices.Dollars)
        {
            throw rate.Error("an exchange rate needs a 'currency' other than USD.");
        }

        var source = RateUnits.SourceOf(section);
        var known = Prices.BuiltIn.In(currency, currency == Prices.Dollars ? 1 : rate?.Number(1e-6, 1e6));
        Factor? Given(string key, Dimension per, string usual) => section.Optional(key) is { } price ? new(price.Price(currency, per, usual), source) : null;
        return known with
        {
            Electricity = Given("electricity", Dimensions.Energy, "kWh") ?? known.Electricity,
            Diesel = Given("diesel", RateUnits.Liquid, "l") ?? known.Diesel,
            Wage = Given("wage", Dimensions.Time, "h") ?? known.Wage,
            Feed = Given("feed", Dimensions.Mass, "t") ?? known.Feed,
            Fuels = ReadFuels(section, substances, known, source),
        };
    }

    /// <summary>A price such as <c>20 EUR/t</c>, per SI unit.</summary>
    public static double Price(this Setting setting, string currency, Dimension per, string usualUnit) =>
        setting.Rate(money => Check(setting, money, currency), per, $"{currency}/{usualUnit}");

    /// <summary>A sum such as <c>250000 EUR</c>.</summary>
    public static double Money(this Setting setting, string currency)
    {
        var (value, money) = setting.NumberAndUnit();
        return value is >= 0 and < 1e15 ? value * Check(setting, money, currency) : throw setting.Error($"'{setting.Text()}' is {(value < 0 ? "below zero" : "too large")}.");
    }

    private static Dictionary<string, Factor> ReadFuels(Setting section, Substances substances, Prices known, string source)
    {
        var prices = known.Fuels.ToDictionary();
        foreach (var fuel in substances.Fuels.DistinctBy(fuel => fuel.Name))
        {
            if (section.Optional("fuels")?.Optional(fuel.Name) is { } price)
            {
                var example = $"{known.Currency}/{(fuel.NormalDensity is null ? "t" : "GJ")}";
                prices[fuel.Name] = price.FuelRate(money => Check(price, money, known.Currency), fuel, source, example);
            }
        }

        return prices;
    }

    private static string ReadCurrency(Setting code) => code.Text() is { Length: 3 } text && text.All(char.IsAsciiLetter)
        ? text.ToUpperInvariant()
        : throw code.Error($"expected a three-letter code such as EUR, but found '{code.Text()}'.");

    private static double Check(Setting setting, string money, string currency) =>
        money.Length == 0 || money.Equals(currency, StringComparison.OrdinalIgnoreCase) || money == Signs.GetValueOrDefault(currency)
            ? 1
            : throw setting.Error($"'{money}' is not this file's currency, which is {currency}. To change it, set 'currency' under 'prices'.");
}
