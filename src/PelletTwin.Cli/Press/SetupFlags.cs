using System.CommandLine;
using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Tables;
using PelletTwin.Cli.Lab;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Press;

namespace PelletTwin.Cli.Press;

/// <summary>The options that describe the die and the sample, and those that name a load file's columns.</summary>
internal sealed class SetupFlags
{
    private static readonly Dimension SampleMass = new("mass", [.. Dimensions.Mass.Units, new Unit("mg", 1e-6)]);

    private readonly QuantityFlag compliance = new("--frame-compliance", "How far the empty machine gives under load, such as 0.02mm/kN.", Dimensions.Compliance, 0, 1e-3);
    private readonly QuantityFlag ram = new("--ram-diameter", "The bore of the cylinder, when the file has its oil pressure instead of a load. Without it, a pressure is that in the die.", Dimensions.Length, 1e-3, 2);
    private readonly Option<string> load = Text("--load", "COLUMN", "The load or pressure column, by name or by number from 1.");
    private readonly Option<string> displacement = Text("--displacement", "COLUMN", "The displacement column.");
    private readonly Option<string> time = Text("--time", "COLUMN", "The time column.");
    private readonly Option<string> loadUnit = Text("--load-unit", "UNIT", "The load's unit, such as kN, lbf or bar.");
    private readonly Option<string> displacementUnit = Text("--displacement-unit", "UNIT", "The displacement's unit, such as mm or in.");

    public QuantityFlag Die { get; } = new("--die-diameter", "Such as 6.35mm. It gives the pressure.", Dimensions.Length, 5e-4, 1);

    public QuantityFlag Mass { get; } = new("--mass", "Of each sample, such as 0.5g. It gives the energy per tonne.", SampleMass, 1e-6, 1000);

    public QuantityFlag Fill { get; } = new("--fill-height", "From the bottom of the die to the ram at the first row, such as 80mm. It gives the density.", Dimensions.Length, 1e-4, 5);

    public QuantityFlag ParticleDensity { get; } = new("--particle-density", "Of the material with no pores. The default is 1500kg/m3.", Dimensions.Density, 100, 25_000);

    public QuantityFlag BulkDensity { get; } = new("--bulk-density", "Of the loose fill, for a table of pressure and density.", Dimensions.Density, 1, 20_000);

    public QuantityFlag FitFrom { get; } = new("--fit-from", "The lowest pressure to fit, such as 5MPa. The default is 2 % of a curve's peak.", Dimensions.Pressure, 0, 1e10);

    public void AddTo(Command command) => Array.ForEach(
        [Die.Option, Mass.Option, Fill.Option, compliance.Option, ParticleDensity.Option, BulkDensity.Option, FitFrom.Option, ram.Option, load, displacement, time, loadUnit, displacementUnit],
        command.Options.Add);

    public PressSetup Setup(ParseResult parsed) => new()
    {
        DieDiameter = Die.In(parsed),
        SampleMass = Mass.In(parsed),
        FillHeight = Fill.In(parsed),
        FrameCompliance = compliance.In(parsed) ?? 0,
        ParticleDensity = ParticleDensity.In(parsed) ?? PressSetup.CellWallDensity,
    };

    public LoadFileOptions FileOptions(ParseResult parsed, TableOptions table) => new()
    {
        Table = table,
        Load = parsed.GetValue(load),
        Displacement = parsed.GetValue(displacement),
        Time = parsed.GetValue(time),
        LoadUnit = parsed.GetValue(loadUnit),
        DisplacementUnit = parsed.GetValue(displacementUnit),
        RamArea = new PressSetup { DieDiameter = ram.In(parsed) ?? Die.In(parsed) }.DieArea,
    };

    private static Option<string> Text(string name, string kind, string description) => new(name) { Description = description, HelpName = kind };
}
