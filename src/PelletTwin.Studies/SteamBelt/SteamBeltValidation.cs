using PelletTwin.Physics.Properties;
using PelletTwin.Physics.SteamBelt;
using PelletTwin.Studies.Validation;

namespace PelletTwin.Studies.SteamBelt;

/// <summary>Alamia's stand-alone dryer and his gasifier case. His steam flows, and the moisture at which each section ends, are inputs here.</summary>
internal sealed class SteamBeltValidation : IValidationSuite
{
    private const string Paper = "Alamia 2015, ";
    private const double DryFeed = 5.4;
    private const double HeatTolerance = 0.1;
    private const double TimeTolerance = 0.25;

    private const string Insulation = "The stated insulation (0.025 W/m·K) passes about a tenth of the published loss. Ten times that conductivity comes close to it.";

    private const string EarlyEvaporation =
        "His chips lose water below 100 °C (eq. 18), which pure steam does not allow, so ours are warmer at the same moisture. His own end state needs more than his figure, too.";

    private static readonly SharpFrontChip Chip = SharpFrontChip.Beech;

    public string Title => "Superheated-steam belt dryer";

    public IEnumerable<ValidationCase> Cases() => [.. StandAlone(), .. BeltSizes(), .. Loads(), .. Gasifier()];

    private static SteamBeltDesign StandAloneDryer(double moisture) => new(Chip, DryFeed, WetBasis.FromPercent(10).ToDryBasis(), 25,
    [
        new(Section(0.1, 150, 2.55, 393), SectionEnd.AtMoisture(WetBasis.FromPercent(9.56)), 165),
        new(Section(0.2, 120, 10.01, 3180 - 393), SectionEnd.AtMoisture(WetBasis.FromPercent(moisture)), 140),
    ])
    { Belt = (175, null) };

    private static SteamSection Section(double height, double celsius, double steamPerFeed, double seconds) =>
        new(height, celsius, steamPerFeed / seconds * height * Chip.Material.BulkDensity);

    private static IEnumerable<ValidationCase> StandAlone()
    {
        foreach (var (moisture, seconds, heat) in new[] { (4, 3180, 331), (5, 2670, 304), (6, 2190, 277), (7, 1720, 250) })
        {
            var point = StandAloneDryer(moisture).Solve();
            if (moisture == 4)
            {
                yield return ValidationCase.Relative(Paper + "Table 2", "time in section 1, s", 393, point.Passes[0].End.Time, TimeTolerance) with { IsFitted = true };
                yield return ValidationCase.Relative(Paper + "Table 2", "heat in section 1, kJ/kg", 151, point.Passes[0].Heat / 1e3, HeatTolerance);
            }

            yield return ValidationCase.Relative(Paper + "Table 2", $"time to {moisture} %wb, s", seconds, point.ResidenceTime, TimeTolerance) with { IsFitted = true };
            yield return ValidationCase.Relative(Paper + "Table 2", $"heat to {moisture} %wb, kJ/kg", heat, point.Passes.Sum(pass => pass.Heat) / 1e3, HeatTolerance);
        }
    }

    private static IEnumerable<ValidationCase> BeltSizes()
    {
        foreach (var (length, width, speed) in new[] { (100, 2.9, 2.8), (150, 1.9, 4.2), (200, 1.4, 5.6) })
        {
            var size = BeltSize.OfLength(length, DryFeed / Chip.Material.BulkDensity, [(393, 0.1), (3180 - 393, 0.2)]);
            yield return new(Paper + "Table 3", $"speed of belt 1 at {length} m, from his times, cm/s", 2 * speed, 100 * size.Speeds[0], 0.05);
            yield return new(Paper + "Table 3", $"speed of belt 2 at {length} m, from his times, cm/s", speed, 100 * size.Speeds[1], 0.05);
            yield return new(Paper + "Table 3", $"width at {length} m, which set our bulk density, m", width, size.Width, 0.06) { IsFitted = true };
        }
    }

    private static ValidationCase[] Loads()
    {
        var point = StandAloneDryer(4).Solve();
        return
        [
            ValidationCase.Relative(Paper + "Table 4", "outlet temperature, °C", 108, point.Product.ChipTemperature, 0.05),
            ValidationCase.Relative(Paper + "Table 4", "casing loss, kJ/kg", 3.32 + 9.65, point.HeatLoss / DryFeed / 1e3, 0.25) with { Reason = Insulation },
            ValidationCase.Relative(Paper + "Table 5", "both exchangers, kW", 773 + 810, point.Heat / 1e3, HeatTolerance),
            ValidationCase.Relative(Paper + "Table 5", "both fans, kW", 43 + 164, point.FanPower / 1e3, TimeTolerance) with { IsFitted = true },
            ValidationCase.Relative(Paper + "Table 5", "condenser, kW", 883, point.CondenserDuty / 1e3, HeatTolerance),
        ];
    }

    private static IEnumerable<ValidationCase> Gasifier()
    {
        (double Height, double Celsius, double Heating, double Steam, double Seconds, double Moisture, double Heat, double Loss)[] published =
            [(0.1, 150, 165, 2.85, 465, 19.35, 176, 2.5), (0.2, 130, 140, 9.11, 2545, 10.3, 308, 24), (0.1, 155, 165, 7.16, 1320, 1.95, 317, 8)];
        SectionPlan[] plans =
        [
            .. published.Select(row => new SectionPlan(Section(row.Height, row.Celsius, row.Steam, row.Seconds), SectionEnd.AtMoisture(WetBasis.FromPercent(row.Moisture)), row.Heating)
            {
                HeatLoss = 1e3 * row.Loss * DryFeed,
            }),
        ];
        var point = new SteamBeltDesign(Chip, DryFeed, WetBasis.FromPercent(20).ToDryBasis(), 25, plans) { Belt = (250, null), VapourUse = VapourUse.Gasifier }.Solve();
        foreach (var (i, row) in published.Index())
        {
            yield return ValidationCase.Relative(Paper + "Table B.3", $"time in section {i + 1}, s", row.Seconds, point.Passes[i].End.Time, TimeTolerance);
            yield return ValidationCase.Relative(Paper + "Table B.3", $"heat in section {i + 1}, kJ/kg", row.Heat, point.Passes[i].Heat / 1e3, HeatTolerance) with
            {
                Reason = i == 0 ? EarlyEvaporation : null,
            };
        }

        yield return ValidationCase.Relative(Paper + "Table B.3", "heat in all sections, kJ/kg", published.Sum(row => row.Heat), point.Passes.Sum(pass => pass.Heat) / 1e3, HeatTolerance);
        yield return ValidationCase.Relative(Paper + "Table B.3", "outlet temperature, °C", 128, point.Product.ChipTemperature, 0.1);
        yield return ValidationCase.Relative(Paper + "section 5.2", "all three exchangers, kW", 4220, point.Heat / 1e3, HeatTolerance);
        yield return ValidationCase.Relative(Paper + "section 5.2", "all three fans, kW", 356, point.FanPower / 1e3, TimeTolerance);
        yield return new(Paper + "section 5.2", "energy efficiency, with Table B.3's casing losses, %", 92.8, 100 * point.EnergyEfficiency, 1);
        yield return ValidationCase.Relative(Paper + "section 5.2", "least exergy, kJ/kg", 165, point.LeastExergy / 1e3, HeatTolerance);
        yield return new(Paper + "section 5.2", "exergy efficiency, %", 52.9, 100 * point.ExergyEfficiency, 5);
    }
}
