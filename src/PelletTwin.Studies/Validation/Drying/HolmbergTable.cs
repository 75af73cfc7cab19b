namespace PelletTwin.Studies.Validation.Drying;

/// <summary>A published optimum.</summary>
/// <param name="From">The shortest amortisation time for which it holds, in years.</param>
/// <param name="To">The longest.</param>
/// <param name="Design">For each heat source, its stage's kg/s of air, or the °C after its heater.</param>
/// <param name="Investment">k€.</param>
/// <param name="Running">k€ a year.</param>
internal sealed record HolmbergRow(int From, int To, double[] Design, double Investment, double Running)
{
    /// <summary>What the investment would be without its misprint.</summary>
    public double? MeantInvestment { get; init; }

    public string? InvestmentFault { get; init; }
}

/// <summary>The rows for one supply of heat, final moisture in kg/kg and price of electricity in €/MWh.</summary>
internal sealed record HolmbergCase(char Letter, double Moisture, double Electricity, HolmbergRow[] Multi, HolmbergRow[] Single)
{
    /// <summary>Table 1. Table 4's heading for case C repeats case B's by mistake.</summary>
    public double[] Megawatts => Letter switch { 'B' => [6, 1, 1], 'C' => [2, 3, 3], _ => [4, 2, 2] };

    public string Label => Letter == 'D' ? $"Case D at {Electricity} €/MWh" : $"Case {Letter} to {Moisture} kg/kg";
}

/// <summary>Holmberg and Ahtila 2004, Table 4.</summary>
internal static class HolmbergTable
{
    private const string SteamAlone = "Our air flows are the published ones, but with two steam stages Table 2 prices them a tenth lower. "
        + "The paper does not state the air density or the temperature rises from which it sized belts and heaters.";

    /// <summary>kg/s of air at 73, 123 and 165 °C, by final moisture. Table 3's columns for 0.4 and 0.6 kg/kg contradict Table 4, whose flows are used.</summary>
    public static IReadOnlyDictionary<double, double[]> AirDemands { get; } = new Dictionary<double, double[]> { [0.2] = [131, 57, 42], [0.4] = [97, 43, 31], [0.6] = [72, 33, 24] };

    // Case A's single-stage row for 21 to 35 years is printed under 0.6 kg/kg, but continues the rows for 0.4. Case C's "1–6" is read as 1 to 16.
    public static IReadOnlyList<HolmbergCase> Cases { get; } =
    [
        new('A', 0.2, 25,
            [new(1, 3, [30, 19, 19], 728, 152), new(4, 35, [68, 12, 12], 884, 106)],
            [new(1, 2, [73, 120, 165], 475, 166), new(3, 35, [73, 107, 125], 587, 122)]),
        new('A', 0.4, 25,
            [new(1, 2, [15, 15, 15], 535, 131), new(3, 3, [42, 24, 0], 658, 73), new(4, 35, [68, 13, 0], 745, 49)],
            [new(1, 2, [73, 125, 165], 365, 122), new(3, 21, [73, 118, 125], 452, 83), new(21, 35, [73, 104, 104], 598, 76)]),
        new('A', 0.6, 25,
            [new(1, 1, [0, 14, 14], 359, 129), new(2, 3, [23, 23, 0], 477, 65), new(4, 35, [68, 2, 0], 618, 21)],
            [new(1, 2, [73, 125, 165], 283, 92), new(3, 7, [73, 125, 125], 350, 59), new(7, 35, [69, 73, 73], 622, 24)]),
        new('B', 0.2, 25,
            [
                new(1, 2, [80, 9, 9], 932, 91),
                new(3, 35, [101, 13, 0], 101, 55) { MeantInvestment = 1010, InvestmentFault = "The printed figure has lost a digit." },
            ],
            [new(1, 35, [73, 82, 92], 949, 110)]),
        new('B', 0.4, 25,
            [new(1, 2, [51, 9, 9], 680, 84), new(3, 35, [97, 0, 0], 816, 22)],
            [new(1, 2, [73, 88, 104], 624, 98), new(3, 35, [73, 73, 73], 816, 22)]),
        new('B', 0.6, 25,
            [new(1, 2, [29, 8, 8], 492, 78), new(3, 35, [72, 0, 0], 620, 17)],
            [new(1, 1, [73, 107, 140], 323, 85), new(2, 5, [73, 103, 123], 348, 70), new(6, 35, [73, 73, 73], 620, 17)]),
        new('C', 0.2, 25,
            [new(1, 2, [0, 24, 24], 588, 211) { InvestmentFault = SteamAlone }, new(3, 3, [20, 20, 20], 687, 163), new(4, 35, [34, 18, 18], 756, 147)],
            [new(1, 16, [62, 125, 165], 479, 177), new(17, 35, [49, 125, 125], 600, 170)]),
        new('C', 0.4, 25,
            [new(1, 2, [0, 18, 18], 457, 165) { InvestmentFault = SteamAlone }, new(3, 35, [34, 28, 0], 628, 80)],
            [new(1, 3, [73, 125, 165], 361, 120), new(4, 35, [60, 125, 125], 453, 90)]),
        new('C', 0.6, 25,
            [new(1, 1, [0, 14, 14], 359, 129), new(2, 3, [23, 23, 0], 477, 65), new(4, 35, [34, 17, 0], 518, 54)],
            [new(1, 1, [73, 125, 165], 275, 92), new(2, 35, [73, 125, 125], 350, 57)]),
        CaseD(15, 5, 91, 64, 4, 98, 73),
        CaseD(35, 2, 212, 149, 1, 230, 171),
        CaseD(45, 1, 274, 192, 1, 295, 219),
        CaseD(55, 1, 334, 235, 1, 361, 268),
        CaseD(70, 1, 426, 299, 0, 0, 341),
    ];

    // Case A's two designs of each system, with the last year of the smaller one. At 25 €/MWh it is case A itself.
    private static HolmbergCase CaseD(double electricity, int multiYears, double smallMulti, double largeMulti, int singleYears, double smallSingle, double largeSingle)
    {
        HolmbergRow[] single = [new(1, singleYears, [73, 120, 165], 475, smallSingle), new(singleYears + 1, 35, [73, 107, 125], 587, largeSingle)];
        return new('D', 0.2, electricity,
            [new(1, multiYears, [30, 19, 19], 728, smallMulti), new(multiYears + 1, 35, [68, 12, 12], 884, largeMulti)], [.. single.Where(row => row.To > 0)]);
    }
}
