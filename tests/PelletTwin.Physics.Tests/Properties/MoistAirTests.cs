using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Tests.Properties;

public class MoistAirTests
{
    [Fact]
    public void Temperature_and_wet_bulb_invert_their_functions()
    {
        foreach (var random in Draw.Cases(200))
        {
            var (celsius, humidity) = (random.Between(70, 700), random.Between(0, 0.2));
            Assert.Equal(celsius, MoistAir.Temperature(MoistAir.Enthalpy(celsius, humidity), humidity), 1e-7);
            Assert.Equal(humidity, MoistAir.HumidityFromWetBulb(celsius, MoistAir.WetBulb(celsius, humidity)), 1e-7);
        }
    }

    [Fact]
    public void The_quick_fits_follow_the_full_equations()
    {
        foreach (var random in Draw.Cases(200))
        {
            var (celsius, humidity) = (random.Between(70, 600), random.Between(0, 0.2));
            Assert.Equal(MoistAir.WetBulb(celsius, humidity), RealProperties.WetBulb<Scalar>(MoistAir.Enthalpy(celsius, humidity), humidity).Value, 0.5);

            var cool = Math.Min(celsius, 150);
            var exact = MoistAir.RelativeHumidity(cool, humidity);
            Assert.Equal(exact, RealProperties.RelativeHumidity<Scalar>(cool, humidity).Value, 0.005 * exact);
        }
    }

    [Fact]
    public void The_wood_isotherm_stays_positive_in_hot_gas() => Assert.InRange(WoodIsotherm.HailwoodHorrobin(300, 0.5).Ratio, 0.01, 0.1);

    [Fact]
    public void Moisture_converts_between_its_bases() => Assert.Equal(2.0 / 3, WetBasis.FromPercent(40).ToDryBasis().Ratio, 1e-12);
}
