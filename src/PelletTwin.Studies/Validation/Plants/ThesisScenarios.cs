using PelletTwin.Input.Settings;
using PelletTwin.Studies.Plants;
using PelletTwin.Studies.Plants.Reading;

namespace PelletTwin.Studies.Validation.Plants;

/// <summary>The seven scenarios of Mani 2005, section 5.2.8, read as a study file would be.</summary>
internal static class ThesisScenarios
{
    public const int Count = 7;

    private const string Drying = """
        feed: { moisture: 40 %wb }
        dryer:
          type: rotary-single-pass
          diameter: 3.8 m
          length: 12.8 m
          outlet-moisture: 9.1 %wb
          design: { gas-flow: 11.06 kg/s, inlet-temperature: 255 degC, feed-rate: 6.97 t/h, feed-moisture: 40.1 %wb, outlet-moisture: 9.1 %wb }
        """;

    private static readonly string[] Files =
    [
        Dried(5, 280, "pellets, fuel-from: product", "finance: { charge-own-fuel: true }"),
        Dried(5, 255, "wet-sawdust"),
        Dried(5, 280, "dry-sawdust, fuel-from: dryer-outlet", "finance: { charge-own-fuel: true }"),
        Dried(5, 255, "coal"),
        Dried(5, 255, "natural-gas"),
        "pellets: { rate: 7.2 t/h }\ndry-feed: { moisture: 10 %wb }",
        Dried(11.5, 255, "dry-sawdust", """
            dry-feed: { share: 58.3 %, moisture: 10 %wb }
            finance: { staff: 16 }
            equipment: { front-end-loader: { duty: 70 % }, fork-lift: { duty: 70 % }, truck: { duty: 70 % } }
            """),
    ];

    private static readonly Lazy<PlantResult[]> Solved = new(() =>
        [.. Files.Select(file => new PlantResult(new ScenarioReader(SettingsFile.Parse($"heating-value: higher\n{file}", "thesis")).Read(null, null)))]);

    /// <summary>From 1 to 7.</summary>
    public static PlantResult Number(int scenario) => Solved.Value[scenario - 1];

    private static string Dried(double output, int inlet, string fuel, string more = "") =>
        $"pellets: {{ rate: {output} t/h }}\nburner: {{ fuel: {fuel} }}\n{Drying}\n  inlet-temperature: {inlet} degC\n{more}";
}
