using PelletTwin.Input.Settings;
using PelletTwin.Input.Torrefaction;
using PelletTwin.Physics.Torrefaction.Reactor;

namespace PelletTwin.Studies.Torrefaction;

/// <summary>Rates a torrefaction plant, or finds the gas flow or temperature that gives a product.</summary>
internal sealed class TorrefactionStudy : IStudyKind
{
    private static readonly (int Cells, int Rings) UsualGrid = (80, 4);

    public string Name => "torrefaction";

    public string Title => "Moving-bed torrefaction";

    public Study Read(Setting root)
    {
        var plant = WithArrangement(root, TorrefactionPlant.Read(root, Substances.Read(root), UsualGrid));
        var target = root.Optional("target") is { } section ? ProductTarget.Read(section, plant.Bed.Wood) : null;
        var solve = plant.ReadGas(root.Required("gas"), target);
        return _ =>
        {
            var point = new OperatingPoint(plant, solve()).Checked();
            return TorrefactionReport.Of(point, AutothermalPoint(point));
        };
    }

    /// <summary>The same gas flow, at the temperature where the volatiles just keep the furnace going. Null when there is none.</summary>
    public static BedProfile? AutothermalPoint(OperatingPoint point)
    {
        // The spare heat, as a share of 1 MJ per kg of feed.
        double Spare(BedProfile bed) => -point.Plant.Loop.Balance(bed).FuelDeficit * point.SupportFuelHeat / (1e6 * bed.Run.DryFeed);
        try
        {
            return new BedSolver().SeekTemperature(point.Bed.Bed, point.Bed.Run, Spare) is (var bed, true) && bed.LoopGas.Flow.Total > bed.Run.GasFlow ? bed : null;
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }

    private static TorrefactionPlant WithArrangement(Setting root, TorrefactionPlant plant)
    {
        var reactor = root.Required("reactor");
        var bed = plant.Bed with { Direction = ReactorSettings.Direction(reactor) };
        if (reactor.Optional("side-draw") is { } draw)
        {
            bed = bed.Direction == GasDirection.CounterCurrent
                ? bed with { SideDraw = new(draw.Required("position").Share(0.02, 0.8), draw.Required("share").Share(0.1, 0.999)) }
                : throw draw.Error("a side draw needs counter-current gas.");
        }

        var condenser = root.Optional("loop")?.Optional("condenser-temperature");
        return plant with { Bed = bed, Loop = plant.Loop with { CondenserTemperature = condenser is null ? null : TorrefactionPlant.ReadCondenserTemperature(condenser) } };
    }
}
