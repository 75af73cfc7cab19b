using PelletTwin.Reports;

namespace PelletTwin.Studies;

/// <summary>A number that a study found.</summary>
/// <param name="Name">Its key in JSON and in a sweep, in snake case and ending in its unit, such as <c>fuel_kg_per_h</c>.</param>
/// <param name="Label">What a reader sees, such as "Fuel".</param>
/// <param name="Value">In <paramref name="Unit"/>. NaN when it is not known.</param>
/// <param name="Unit">Such as "kg/h".</param>
internal sealed record Figure(string Name, string Label, double Value, string Unit = "")
{
    public string Caption => Unit.Length == 0 ? Label : $"{Label} ({Unit})";
}

/// <summary>What a study found, in the order that its report shows it.</summary>
/// <param name="Answer">One or two sentences that answer the question.</param>
internal sealed record StudyResult(string Answer)
{
    /// <summary>The winner's name, when the study chooses among options. A sweep lists it for each case.</summary>
    public string? Choice { get; init; }

    /// <summary>Three to six headline figures. A sweep tabulates and plots these unless told otherwise.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>Further figures, shown as a table.</summary>
    public IReadOnlyList<Figure> Details { get; init; } = [];

    /// <summary>Figures for JSON and sweeps only, since a table of the study's own already shows them.</summary>
    public IReadOnlyList<Figure> Unlisted { get; init; } = [];

    /// <summary>Tables, charts and notes.</summary>
    public IReadOnlyList<ReportBlock> Blocks { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>Such as those from <see cref="ValidRange"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set when there is no solution, in which case the answer says why.</summary>
    public string? FailedConstraint { get; private init; }

    public bool IsSolved => FailedConstraint is null;

    public IEnumerable<Figure> AllFigures => Figures.Concat(Details).Concat(Unlisted);

    public double this[string figure] => AllFigures.Single(candidate => candidate.Name == figure).Value;

    /// <summary>Runs a study. One with no solution gives a result that names the constraint.</summary>
    public static StudyResult Of(Study study, StudyContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            return study(context);
        }
        catch (NoSolutionException failure)
        {
            return new StudyResult($"No solution ({failure.Constraint}). {failure.Message}") { FailedConstraint = failure.Constraint };
        }
    }
}
