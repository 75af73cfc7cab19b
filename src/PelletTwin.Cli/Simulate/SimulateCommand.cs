using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Simulator.Commands;

namespace PelletTwin.Cli.Simulate;

/// <summary>Gathers the simulators' commands.</summary>
internal sealed class SimulateCommand : ICliCommand
{
    private readonly IReadOnlyList<ISimulatorCommand> simulators = Catalog.Of<ISimulatorCommand>();

    public IReadOnlyList<string> Examples => [.. simulators.Select(simulator => simulator.Example)];

    public Command Create()
    {
        var command = new Command("simulate", "Run a simulated plant or instrument, to try the twin without a real one.");
        foreach (var simulator in simulators)
        {
            command.Subcommands.Add(simulator.Create());
        }

        return command;
    }
}
