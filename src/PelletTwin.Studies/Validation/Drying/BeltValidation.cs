using PelletTwin.Physics.Burners;
using PelletTwin.Physics.HotAirBelt;
using PelletTwin.Physics.Properties;
using PelletTwin.Studies.Drying;
using PelletTwin.Studies.HotAirBelt;

namespace PelletTwin.Studies.Validation.Drying;

internal sealed class BeltValidation : IValidationSuite
{
    private const string Vigants = "Vigants and others, section III";

    // Chips of 20 × 20 × 5 mm have the surface of 10 mm spheres. Holmberg prints no densities: these are dry spruce's, in a bed that is 60 % air.
    private static readonly Material Spruce = Material.Sawdust with { Name = "spruce", ParticleSize = 0.01, ParticleDensity = 400, BulkDensity = 160 };

    private static readonly double[] FinalMoistures = [0.2, 0.4, 0.6];

    // The rig ran with drier and cooler air than the temperatures that the tables name, and the paper carries its drying times over unchanged.
    // Table 3's columns for 0.4 and 0.6 kg/kg contradict Table 4, whose air flows are used.
    private static readonly (double Named, double Measured, double Depth, double[] Demands)[] Rig =
    [
        (73, 70, 0.1, [131, 97, 72]),
        (123, 120, 0.125, [57, 43, 33]),
        (165, 155, 0.15, [42, 31, 24]),
    ];

    public string Title => "Hot-air belt dryer";

    public IEnumerable<ValidationCase> Cases() => [.. AirDemands(), .. Recirculation()];

    private static IEnumerable<ValidationCase> AirDemands() =>
        from test in Rig
        from pair in FinalMoistures.Zip(test.Demands)
        let design = new BeltDesign(new BeltDryer(Spruce, 6, double.NaN, [new(1)]), test.Depth, [new StageDuty(test.Measured, 0.6)])
        let point = new BeltSolver(design, new DryerFeed(1, new(1.5), 15), new AmbientAir(15, 0.003)).Size(new(pair.First))
        let demand = point.FanAir * MoistAir.Density(test.Named, 0) / MoistAir.Density(test.Measured, 0)
        select ValidationCase.Relative(
            $"Holmberg and Ahtila 2004, Table {(pair.First == FinalMoistures[0] ? 3 : 4)}",
            $"Air at {test.Named} °C to dry 1 kg/s of spruce from 1.5 to {pair.First} kg/kg (kg/s)", pair.Second, demand, 0.15) with
        {
            IsFitted = pair.Second == Rig[0].Demands[0],
            Reason = test.Named == Rig[^1].Named ? "The drying rate is fitted in cool air. In the hottest air it dries the last of the water too quickly." : null,
        };

    // The paper gives the air at 80 °C and the product at 25 %wb. The rest is ours: chips at 50 %wb, and outdoor air at 7 °C and 80 %.
    private static IEnumerable<ValidationCase> Recirculation()
    {
        var (feed, outdoors, target) = (new DryerFeed(1, new(1), null), OutdoorAir.At(7, 0.8), new WetBasis(0.25).ToDryBasis());
        BeltSolver With(double returned) =>
            new(new BeltDesign(new BeltDryer(Spruce, 6, double.NaN, [new(1)]), 0.1, [new StageDuty(80, 0.5, returned)]), feed, outdoors);
        var plain = With(0).Size(target);
        var added = With(1.0 / 3).Run(plain.Dryer.Length, fanSpeed: 1.5);
        var sameProduct = With(0.5).Size(target);

        const string reading = "when half as much air again is returned";
        yield return new(Vigants, $"Rise in air heating by the paper's accounting, {reading} (%)", 53, 100 * (HeatUse.Vigants(added).Air / HeatUse.Vigants(plain).Air - 1), 3)
        {
            IsFitted = true,
        };
        yield return new(Vigants, $"Fan power, {reading} (times that without)", 2.5, added.FanPower / plain.FanPower, 0.25)
        {
            Reason = "The paper gives no fan law. Through the same belt, fan power rises with nearly the cube of the air flow.",
        };
        yield return new(Vigants, "Rise in heat by the enthalpy balance, for the same product with half the air recirculated (%)", 53, 100 * (sameProduct.Heat / plain.Heat - 1), 3)
        {
            Reason = "The paper appears to give no credit for the heat in returned air. With that credit, recirculation saves heat and needs a larger belt.",
        };
    }
}
