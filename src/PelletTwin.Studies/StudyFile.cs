using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Studies.Sweeps;

namespace PelletTwin.Studies;

/// <summary>The result of a study file: the case as written, and its sweep if it has one.</summary>
internal sealed record StudyOutcome(string Kind, string Title, StudyResult Result, SweepResult? Sweep)
{
    public bool HasSolution => Result.IsSolved || (Sweep?.Cases.Any(swept => swept.Result.IsSolved) ?? false);
}

/// <summary>Reads and runs a study file. Every case is read, and so checked, before the first one runs.</summary>
internal static class StudyFile
{
    public static IReadOnlyList<IStudyKind> Kinds { get; } = [.. Catalog.Of<IStudyKind>().OrderBy(kind => kind.Name, StringComparer.Ordinal)];

    public static StudyOutcome Run(string path, StudyContext context) => Run(SettingsFile.Load(path), context);

    public static StudyOutcome Run(Setting root, StudyContext context, IReadOnlyList<IStudyKind>? kinds = null)
    {
        kinds ??= Kinds;
        var name = root.Optional("study")
            ?? throw root.Error($"a study file needs a line such as 'study: {kinds[0].Name}'. Choose from: {string.Join(", ", kinds.Select(kind => kind.Name))}.");
        var kind = name.Choice(kinds, candidate => candidate.Name);
        var title = root.Optional("title")?.Text() ?? kind.Title;
        var sweep = root.Optional("sweep") is { } section ? Sweep.Read(section) : null;
        var study = kind.Read(root);
        root.RejectUnknownKeys();
        var cases = sweep?.ReadCases(root, kind);

        var result = StudyResult.Of(study, context);
        return new StudyOutcome(kind.Name, title, result, sweep?.Run(cases!, result, context));
    }
}
