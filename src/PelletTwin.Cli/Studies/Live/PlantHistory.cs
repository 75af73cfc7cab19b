using PelletTwin.Engine.Energy;
using PelletTwin.Input;
using PelletTwin.Storage;
using PelletTwin.Studies.Plants.Live;

namespace PelletTwin.Cli.Studies.Live;

/// <summary>Opens the results that a study's <c>from-plant</c> names.</summary>
internal static class PlantHistory
{
    private const string Estimates = "estimates.csv";

    public static IPlantHistory Open(string path) => path switch
    {
        _ when File.Exists(path) => Path.GetFileName(path) == Database.FileName ? new StoredHistory(Path.GetDirectoryName(path)!) : new ReplayHistory(path),
        _ when File.Exists(Path.Combine(path, Database.FileName)) => new StoredHistory(path),
        _ when File.Exists(Path.Combine(path, Estimates)) => new ReplayHistory(Path.Combine(path, Estimates)),
        _ => throw InputException.In(
            path, $"there is no {Estimates} or {Database.FileName} here. Name the --out folder of 'pellettwin replay', or the storage directory of 'pellettwin run'."),
    };

    public static PeriodTotals Totals(TimeSpan covered, TimeSpan running, in EnergyTotals energy, double feedMoisture, double outletMoisture) =>
        new(covered, running, energy.Pellets, feedMoisture, outletMoisture, energy.Fuel.Ratio(), energy.Mill.Ratio(), energy.Press.Ratio(), energy.Auxiliary.Ratio());
}
