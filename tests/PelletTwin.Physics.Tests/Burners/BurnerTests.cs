using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Tests.Burners;

public class BurnerTests
{
    [Fact]
    public void Mass_water_and_heat_balances_close_for_every_fuel()
    {
        foreach (var random in Draw.Cases(200))
        {
            var fuel = Fuel.BuiltIn[random.Next(Fuel.BuiltIn.Count)];
            var burner = new Burner(fuel, random.Between(0.6, 1));
            var air = new AmbientAir(random.Between(-20, 35), random.Between(0, 0.02));
            var gas = burner.FromFuelFlow(random.Between(0.01, 1), random.Between(60, 700), air)!.Value;

            var dryAir = gas.AirRatio * gas.FuelFlow;
            var heat = gas.DryFlow * (MoistAir.Enthalpy(gas.Temperature, gas.Humidity) - MoistAir.Enthalpy(air.Temperature, gas.Humidity));
            Assert.Equal(dryAir * (1 + air.Humidity) + gas.FuelFlow * (1 - fuel.AshLeft), gas.MassFlow, 1e-6 * gas.MassFlow);
            Assert.Equal(dryAir * air.Humidity + gas.FuelFlow * fuel.WaterReleased, gas.DryFlow * gas.Humidity, 1e-6 * gas.FuelFlow);
            Assert.Equal(burner.Efficiency * gas.FuelPower, heat, 1e-6 * heat);
            Assert.Equal(gas.FuelFlow, burner.FromGasFlow(gas.MassFlow, gas.Temperature, air)!.Value.FuelFlow, 1e-9);
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1900)]
    public void There_is_no_gas_colder_than_the_air_or_hotter_than_the_flame(double celsius) =>
        Assert.Null(new Burner(Fuel.WetSawdust, 0.6).FromGasFlow(10, celsius, AmbientAir.Standard));
}
