using System.CommandLine;

namespace PelletTwin.Cli;

/// <summary>One <c>pellettwin</c> command. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface ICliCommand
{
    /// <summary>Complete command lines, shown at the end of <c>--help</c>.</summary>
    IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Builds the command. Its action writes through the parse result's invocation configuration, returns an
    /// <see cref="ExitCode"/>, and throws <see cref="Input.InputException"/> for bad input.
    /// </summary>
    Command Create();
}
