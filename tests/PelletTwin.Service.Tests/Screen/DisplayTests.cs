using PelletTwin.Service.Access;
using PelletTwin.Service.Screen;

namespace PelletTwin.Service.Tests.Screen;

public sealed class DisplayTests
{
    [Theory]
    [InlineData("Us", "degC", 100, "212 °F")]
    [InlineData("Us", "t/h", 10, "11.0 ton/h")]
    [InlineData("Us", "MJ/t", 2000, "1.72 MMBtu/ton")]
    [InlineData("Us", "kWh/t", 100, "90.7 kWh/ton")]
    [InlineData("Us", "kg/t", 100, "200 lb/ton")]
    [InlineData("Us", "%wb", 9.54, "9.5 %wb")]
    [InlineData("Si", "degF", 14, "−10.0 °C")]
    [InlineData("Si", "Nm3/h", 12345.6, "12\u202F346 Nm³/h")]
    [InlineData("Si", "kW", -0.0001, "0 kW")]
    [InlineData("Si", "kW", double.NaN, "–")]
    public void A_value_is_shown_in_the_plants_units(string system, string unit, double value, string shown) =>
        Assert.Equal(shown, new DisplayUnits(Enum.Parse<UnitSystem>(system)).For(unit).WithSymbol(value));

    [Theory]
    [InlineData("9.5")]
    [InlineData(" 9,5 ")]
    public void A_typed_number_may_have_either_decimal_mark(string typed) => Assert.Equal(9.5, Phrases.Number(typed));

    [Theory]
    [InlineData("1,250")]
    [InlineData("9.5 %")]
    [InlineData("NaN")]
    [InlineData("")]
    public void A_typed_number_that_could_be_misread_is_refused(string typed) => Assert.Throws<RefusalException>(() => Phrases.Number(typed));
}
