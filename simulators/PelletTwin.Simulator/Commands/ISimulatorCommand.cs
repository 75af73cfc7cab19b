using System.CommandLine;

namespace PelletTwin.Simulator.Commands;

/// <summary>One subcommand of <c>pellettwin simulate</c>. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface ISimulatorCommand
{
    /// <summary>A complete command line, shown in <c>pellettwin simulate --help</c>.</summary>
    string Example { get; }

    Command Create();
}
