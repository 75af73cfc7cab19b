using System.CommandLine;

namespace PelletTwin.Cli.Mill;

internal sealed class MillCommand : ICliCommand
{
    public IReadOnlyList<string> Examples { get; } =
    [
        "pellettwin mill energy --material wheat-straw --screen 3.2mm --moisture 10%wb --throughput 4t/h",
        "pellettwin mill log config/lab/mill-power.csv --mass 2kg",
        "pellettwin mill sieve config/lab/sieves.csv --out results",
    ];

    public Command Create() => new("mill", "Grinding: the energy to expect, the energy in a power log, and sieve analysis.")
    {
        new EnergySubcommand().Create(), new LogSubcommand().Create(), new SieveSubcommand().Create(),
    };
}
